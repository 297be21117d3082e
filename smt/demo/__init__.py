"""The classroom: pages on which the sheets' own functions are watched at work.

A page is a function from the state in its URL to HTML that holds every step, ready drawn. The
server and the static export call the same function, and the script only shows and hides.
"""

__all__: list[str] = []
