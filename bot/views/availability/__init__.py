"""The screens on which staff give availability, and supervisors decide leave."""
