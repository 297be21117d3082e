"""One file for each outside format. Those that hold words spell them by `escapes`."""
