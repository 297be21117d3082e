"""Running any optimiser: the table of methods, their settings, and the loop around a decoder."""
