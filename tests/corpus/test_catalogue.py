import hashlib
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from smt.core import SmtError
from smt.corpus.bitexts import read_bitext
from smt.corpus.catalogue import Entry, catalogue, fetch, load_corpus
from smt.corpus.user_files import read_corpus

BODY = b"oui\tyes\n"
ENTRY = Entry(
    *("tiny", "A pair", ["fr", "en"], False, "By us.", "Free.", "tiny", {"train": ["p.tsv"]}),
    upstream="owner/repo/commit",
    sha256={"p.tsv": hashlib.sha256(BODY).hexdigest()},
)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        status, body, length = self.server.answer
        self.send_response(status)
        self.send_header("Content-Length", length)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch, tmp_path):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.answer = [], (200, BODY, len(BODY))
        monkeypatch.setenv("SMT_MIRROR", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("SMT_CACHE", str(tmp_path))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("SMT_DATA", raising=False)
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


def test_a_file_is_downloaded_once_with_its_credit_and_terms(server, notes):
    assert fetch(ENTRY)["p.tsv"].read_bytes() == fetch(ENTRY)["p.tsv"].read_bytes() == BODY
    assert server.requests == ["/owner/repo/commit/p.tsv"]
    assert "By us.\nTerms: Free." in notes.text


def test_a_damaged_file_in_the_cache_is_downloaded_again(server):
    fetch(ENTRY)["p.tsv"].write_bytes(BODY[:3])
    assert fetch(ENTRY)["p.tsv"].read_bytes() == BODY


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ((404, b"", 0), "HTTP 404"),
        ((200, b"<html>", 6), "wrong checksum"),
        ((200, BODY[:3], len(BODY)), "the connection failed"),
    ],
)
def test_a_failed_download_says_why_and_leaves_nothing(server, tmp_path, answer, message):
    server.answer = answer
    with pytest.raises(SmtError, match=message):
        fetch(ENTRY)
    assert not any(path.is_file() for path in tmp_path.rglob("*"))


def test_local_copies_are_checked_and_never_downloaded(server, tmp_path, monkeypatch):
    monkeypatch.setenv("SMT_DATA", str(tmp_path))
    with pytest.raises(SmtError, match="no such file"):
        fetch(ENTRY)
    (tmp_path / "tiny").mkdir()
    (tmp_path / "tiny/p.tsv").write_bytes(b"other")
    with pytest.raises(SmtError, match="wrong checksum"):
        fetch(ENTRY)
    assert server.requests == []


def test_the_command_downloads_a_real_corpus(data, server, smt):
    body = (data / "tatoeba/cmn.txt").read_bytes()
    server.answer = (200, body, len(body))
    done = smt("corpus", "fetch", "tatoeba-zh")
    assert "CC BY 2.0" in done.stderr
    assert done.stdout.strip().endswith("cmn.txt")


def test_the_list_shows_every_corpus_and_an_unknown_name_shows_the_choice(smt):
    listed = smt("corpus", "list").stdout
    assert all(name in listed and entry.terms in listed for name, entry in catalogue().items())
    assert "Choose from starter, multi30k" in smt("corpus", "fetch", "multi3k", status=2).stderr


def test_a_corpus_written_out_reads_back_and_overwrites_no_other_text(smt, tmp_path, file):
    smt("corpus", "fetch", "starter", "--out", tmp_path)
    parts = [tmp_path / part for part in ("train", "dev", "test")]
    ours, read = load_corpus("starter"), read_corpus(*parts, ("fr", "en"), tmp_path / "train.align")
    assert (read.train, read.dev, read.test) == (ours.train, ours.dev, ours.test)
    mine = file("mine\n", "test.en")
    smt("corpus", "fetch", "starter", "--out", tmp_path, status=2)
    assert mine.read_bytes() == b"mine\n"


def test_multi30k_has_its_published_sizes(data):
    corpus = load_corpus("multi30k")
    parts = corpus.train, corpus.dev, corpus.test, corpus.extra_tests["mscoco"]
    assert list(map(len, parts)) == [29_000, 1_014, 1_000, 461]


def test_our_tatoeba_split_is_the_one_that_the_baselines_used(data):
    corpus = load_corpus("tatoeba-zh")
    for part in "train", "dev", "test":
        assert getattr(corpus, part) == read_bitext(data / "tatoeba" / part, corpus.languages)
