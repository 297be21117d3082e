"""The experiments of `smt experiment`: each trains and tunes many systems, and compares them.

`lab` does the work in cached stages, `figures` and `findings` say what came of it, and every
other file is the design of one experiment or of a part of one.
"""
