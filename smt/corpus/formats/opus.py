"""Zip archives as OPUS publishes them: `Books.en-fr.en` and `Books.en-fr.fr`, beside a README."""

import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from smt.core import InputError
from smt.corpus.multilingual import label_for
from smt.corpus.packing import Member, unpacked_name
from smt.text.languages import Languages

_NO_TEXT = re.compile(
    r"(^|/)(\.\w|__MACOSX/|_?(readme|licen[cs]e|about|citation)\b[^/]*$)|\.(ids|scores)$", re.I
)


def corpus_members(path: Path, files: Sequence[Member], languages: Languages) -> list[Member]:
    """Return the two files that end in the languages' codes, or else the archive's only file."""
    files = [member for member in files if not _NO_TEXT.search(member.name)]
    by_stem: defaultdict[str, dict[str, Member]] = defaultdict(dict)
    for member in files:
        stem, _, code = unpacked_name(member.name).removesuffix(".txt").rpartition(".")
        by_stem[stem][code] = member
    pairs = []
    for sides in by_stem.values():
        source, target = (label_for(language, sides) for language in languages)
        if source and target and source != target:
            pairs.append([sides[source], sides[target]])
    if len(pairs) == 1 or len(files) == 1:
        return pairs[0] if pairs else list(files)
    names = ", ".join(member.name for member in files)[:200] or "no text"
    if pairs:
        cause = f"This archive holds {len(pairs)} corpora: {names}."
        raise InputError(path, None, cause, "Unpack it, and give what one pair's names begin with.")
    cause = f"This archive holds {names}, but no two files end in .{' and .'.join(languages)}."
    raise InputError(path, None, cause, "Name their endings with --langs, or unpack it.")
