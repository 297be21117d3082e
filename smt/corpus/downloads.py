"""Get a file of the catalogue: from a local copy, from the cache, or from where it is published.

SMT_DATA names a folder of local copies, and then nothing is downloaded. SMT_CACHE moves the
cache. SMT_MIRROR names a server that has the same paths as the usual one.
"""

import hashlib
import logging
import os
from pathlib import Path

from smt.core import InputError, SmtError

_SERVER = "https://raw.githubusercontent.com"
_TIMEOUT_SECONDS = 30

logger = logging.getLogger(__name__)


def cache_folder() -> Path:
    """Return the folder for whatever can be fetched or worked out again."""
    from platformdirs import user_cache_dir

    return Path(os.environ.get("SMT_CACHE") or user_cache_dir("smt-lab")).expanduser()


def local_folder() -> Path:
    """Return the folder in which the catalogue's files are looked for."""
    return Path(os.environ.get("SMT_DATA") or cache_folder()).expanduser()


def obtain(remote: str, local: str, sha256: str) -> Path:
    """Return the path of a file that has this checksum."""
    path = local_folder() / local
    if path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == sha256:
        return path
    if os.environ.get("SMT_DATA"):
        cause = "This copy has the wrong checksum." if path.exists() else "There is no such file."
        raise InputError(path, None, cause, "Put the published file there, or unset SMT_DATA.")
    server = os.environ.get("SMT_MIRROR") or _SERVER
    _download(f"{server.rstrip('/')}/{remote}", path, sha256)
    return path


def _download(url: str, path: Path, sha256: str) -> None:
    """Pooch gives the file its name only once it is whole and its checksum is right."""
    import pooch
    from requests import RequestException

    logger.info("Downloading %s", url)
    pooch.get_logger().setLevel(logging.ERROR)
    downloader = pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS, chunk_size=1 << 16)
    try:
        pooch.retrieve(url, f"sha256:{sha256}", path.name, path.parent, downloader=downloader)
    except RequestException as error:
        answer = error.response
        reason = "the connection failed" if answer is None else f"HTTP {answer.status_code}"
        raise SmtError(
            f"Could not download {url}: {reason}. Try again, or save that file as {path}."
        ) from error
    except ValueError as error:
        raise SmtError(
            f"What came from {url} has the wrong checksum and was discarded. Try again; if it "
            "recurs, something on the network, such as a login page, is changing the file."
        ) from error
    except OSError as error:
        cause = "The download cannot be stored here."
        raise InputError(path, None, cause, "Set SMT_CACHE to a writable folder.") from error
