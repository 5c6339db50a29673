"""One grammar for each kind of request. Each returns its request, or raises `Unclear`."""
