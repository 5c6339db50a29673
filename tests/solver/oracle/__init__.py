"""The audit of `study` and `standard` as release 0.1 had it, one function a rule. Today's audit must agree with it."""
