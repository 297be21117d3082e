"""The closing's sentences, which the finished system still gets wrong."""

from .shared import after, grid, said, system

SENTENCES = [
    "je n' aime pas beaucoup les fruits de mer .".split(),
    "elle a commandé une glace à la fraise .".split(),
    "il fait plus froid dans le nord .".split(),
]


def failures():
    rows = [[said(f), said(after(6, f)), said(system.reference(f))] for f in SENTENCES]
    return grid(["French", "our system", "a translator"], rows)
