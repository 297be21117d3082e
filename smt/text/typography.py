"""Learn from raw text where a language puts spaces, and which quotes and apostrophes it writes.

Tokens are plain: `"` stands for any quotation mark. Each gets a role, such as "a quote that opens",
and the training text votes on how a role is written and on the space between two roles.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple, Self

from smt.core import Tokens
from smt.text.joining import QUOTES, Sides, runs_on, sides
from smt.text.languages import SYLLABIC, UNSPACED
from smt.text.splitting import SPACE, ZERO_WIDTH_SPACE, Piece, visible

JOINER = "￭"
Line = tuple[Tokens, Sequence[Piece]]  # lower-cased tokens, and how they were written

# Words vote together, under a sample of their kind.
_WORD, _NUMBER, _IDEOGRAPH, _SYLLABLE = "a0字ก"
_APOSTROPHE = f"{JOINER}'{JOINER}"


class Role(NamedTuple):
    head: str  # what the token is to its left neighbour
    tail: str  # and to its right one
    left: bool  # where it clings, unless the training text says otherwise
    right: bool


_PLAIN = Role(_WORD, _WORD, False, False)


@dataclass(frozen=True)
class Typography:
    """With nothing learned, this writes by the rules of `joining`.

    >>> written = [Piece("", "«"), Piece(" ", "Oui"), Piece(" ", "»")]
    >>> french = Typography.learn([(['"', "oui", '"'], written)], "fr")
    >>> french.layout(["dis", '"', "non", '"'], "fr")
    (['', ' ', ' ', ' '], ['', '«', '', '»'])
    """

    clitics: list[str] = field(default_factory=list)  # pairs such as "' da" and "l '"
    gaps: dict[str, str] = field(default_factory=dict)  # from "tail head" to the space between
    glyphs: dict[str, str] = field(default_factory=dict)  # from a role to its spelling

    @classmethod
    def learn(cls, lines: Sequence[Line], code: str) -> Self:
        untaught = cls(_clitics(lines))
        gaps: dict[str, Counter[str]] = defaultdict(Counter)
        glyphs: dict[str, Counter[str]] = defaultdict(Counter)
        for tokens, pieces in lines:
            roles = untaught._roles(tokens, code)
            for position, (token, (space, text)) in enumerate(zip(tokens, pieces, strict=True)):
                if roles[position] == roles[position - 1] == _PLAIN:
                    continue
                if position:
                    gaps[f"{roles[position - 1].tail} {roles[position].head}"][space] += 1
                if name := _glyph_name(token, roles[position]):
                    glyphs[name][glyph_of(token, text)] += 1
        gaps.pop(f"{_WORD} {_WORD}", None)  # whatever a small text says, words stand apart
        usual = {name: votes.most_common(1)[0][0] for name, votes in glyphs.items()}
        return cls(untaught.clitics, dict(_decided(gaps)), usual)

    def layout(self, tokens: Tokens, code: str, hyphen: str = "") -> tuple[list[str], list[str]]:
        """Return the space before each token, and the glyph for its quote, if it has one."""
        roles = self._roles(tokens, code, hyphen)
        spaces, glyphs = ["", *" " * len(tokens)][:-1], [""] * len(tokens)
        for position, (token, role) in enumerate(zip(tokens, roles, strict=True)):
            if role == roles[position - 1] == _PLAIN:  # most are
                continue
            if position:
                before = roles[position - 1]
                space = self.gaps.get(f"{before.tail} {role.head}")
                if space is None:
                    glued = runs_on(tokens[position - 1], token, code)
                    space = "" if glued else self._unseen_gap(before, role)
                spaces[position] = space
            if token == hyphen and role.left and role.right:
                glyphs[position] = "-"
            elif name := _glyph_name(token, role):
                glyphs[position] = self.glyphs.get(name, "")
        return spaces, glyphs

    def _unseen_gap(self, before: Role, role: Role) -> str:
        """Ask how each of the two stands to an ordinary word. A no-break space wins."""
        after = self.gaps.get(f"{before.tail} {_WORD}", "" if before.right else " ")
        ahead = self.gaps.get(f"{_WORD} {role.head}", "" if role.left else " ")
        return after and ahead and max(after, ahead)

    def _roles(self, tokens: Tokens, code: str, hyphen: str = "") -> list[Role]:
        return list(map(_role, tokens, sides(tokens, code, hyphen, self._clitics)))

    @cached_property
    def _clitics(self) -> frozenset[str]:
        return frozenset(self.clitics)


# What segmented Thai and its like cannot show, since all its words stand apart.
SEGMENTED = Typography(gaps={f"{_SYLLABLE} {_SYLLABLE}": ""})


def glyph_of(token: str, text: str) -> str:
    """Return how the text writes the quote, apostrophe or dots of its token; else nothing."""
    if token in (*QUOTES, "..."):
        return visible(text)
    return next((mark for mark in text if mark in "'’‘"), "") if "'" in token else ""


def with_glyph(token: str, glyph: str) -> str:
    """Undo `glyph_of`."""
    if not glyph:
        return token
    return token.replace("'", glyph) if "'" in token and token not in QUOTES else glyph


def _glyph_name(token: str, role: Role) -> str:
    return role.head if token in (*QUOTES, "...") else _APOSTROPHE if "'" in token else ""


@lru_cache(maxsize=1 << 16)
def _role(token: str, clings: Sides) -> Role:
    left, right = (True, True) if token in (SPACE, ZERO_WIDTH_SPACE) else clings
    letters = [character for character in token if character.isalnum()]
    if not letters:
        name = JOINER * left + token + JOINER * right
        return Role(name, name, left, right)
    head, tail = _kind(letters[0]), _kind(letters[-1])
    if token[0] == "-":  # an ending, as in «Times»-ը, stands otherwise than a word
        head = "-" + head
    return Role("'" * left + head, tail + "'" * right, left, right)


def _kind(character: str) -> str:
    if character.isdecimal():
        return _NUMBER
    if character.isdigit():  # m²
        return character
    return (
        _IDEOGRAPH
        if UNSPACED.match(character)
        else _SYLLABLE
        if SYLLABIC.match(character)
        else _WORD
    )


def _decided(gaps: dict[str, Counter[str]]) -> Iterator[tuple[str, str]]:
    """Yield no space, or the commonest kind of space, whichever has a majority."""
    for pair, votes in gaps.items():
        spaces = Counter({s: n for s, n in votes.items() if len(s) == 1 and s.isspace()})
        if votes[""] > spaces.total():
            yield pair, ""
        elif votes[""] < spaces.total():
            between_words = pair.replace(" ", "").isalnum()  # a no-break space there is chance
            yield pair, " " if between_words else spaces.most_common(1)[0][0]


def _clitics(lines: Sequence[Line]) -> list[str]:
    """Return the neighbours beside which `'` is mostly an apostrophe, and no quote."""
    lead: Counter[str] = Counter()
    for tokens, pieces in lines:
        for at in (at for at in range(1, len(tokens) - 1) if tokens[at] == "'"):
            glued = not pieces[at].space and not pieces[at + 1].space
            inside = glued and tokens[at - 1][0].isalnum() and tokens[at + 1][0].isalnum()
            for pair in f"{tokens[at - 1]} '", f"' {tokens[at + 1]}":
                lead[pair] += 1 if inside else -1
    return sorted(pair for pair, votes in lead.items() if votes > 1)
