"""What the server answers to unusual states and requests, and the command's refusals."""

import re
import socket
from dataclasses import replace
from html import unescape
from http.client import HTTPConnection
from urllib.parse import urlsplit
from xml.etree import ElementTree

import pytest

from smt.demo.classroom import Classroom
from smt.demo.pages import PAGES
from smt.demo.server import MAX_REQUEST_BYTES, create_app

VIEWS = [(page.name, view.name) for page in PAGES for view in page.views]
TEXTS = ("source", "target", "hypothesis", "reference", "phrase")
AWKWARD = ("", "oui", '<b>"Zoë" &amp; </svg> NULL <s> |||\x00\x0b', "猫が好き 🐈", "la " * 30)


def get(room, page, **state):
    response = create_app(room).test_client().get(f"/{page}", query_string=state)
    assert response.status_code == 200
    return response.text


def message(html):
    found = re.search(r'role="alert">(.*?)</p>', html)
    return found and unescape(found[1])


@pytest.mark.parametrize(("page", "view"), [each for each in VIEWS if each[0] != "tuning"])
def test_any_text_gives_well_formed_figures_or_a_message(room, page, view):
    for text in AWKWARD:
        html = get(room, page, view=view, links="", **dict.fromkeys(TEXTS, text))
        assert '<b>"' not in html
        figures = re.findall("<svg.*?</svg>", html, re.DOTALL)
        assert figures or (not text and "is empty" in message(html))
        for svg in figures[:2] + figures[-2:]:
            ElementTree.fromstring(svg)
            assert not re.search(r"\b(nan|inf)\b", svg)


@pytest.mark.parametrize(
    ("page", "state", "words"),
    [
        ("translate", {"w.lm": "nan"}, "w.lm cannot be “nan”"),
        ("translate", {"example": "9"}, "from 1 to 3"),
        ("translate", {"source": "a" * 401}, "401 characters"),
        ("search", {"beam": "wide"}, "from 1 to 6"),
        ("phrases", {"links": "6-0"}, "“6-0” is no cell"),
        ("phrases", {"box": "x"}, "“x” is no cell"),
        ("tuning", {"weight": "luck"}, "no “luck”"),
        ("tuning", {"view": "simplex", "across": "lm", "up": "lm"}, "two different weights"),
        ("tuning", {"view": "race", "methods": ""}, "Switch on"),
        ("reranking", {"features": "lm9"}, "no “lm9”"),
    ],
)
def test_a_bad_state_gets_a_message_that_names_it(room, page, state, words):
    assert words in message(get(room, page, **state))


def test_the_front_page_shows_the_models_own_score_and_its_shares_add_up(room):
    line = "Où est la gare ?"
    [[best]] = room.model.first_pass_only().n_best([room.model.tokens(line)], 1)
    html = get(room, "translate", source=line).replace("−", "-")
    assert f"Score {best.score:.2f}" in html
    chart = re.search('aria-label="Bar chart".*?</svg>', html)[0]
    shares = map(float, re.findall(r">(-?\d+\.\d\d)<", chart))
    assert sum(shares) == pytest.approx(best.score, abs=0.05)


def test_a_model_with_only_a_table_and_an_lm_says_which_pages_it_cannot_show(room):
    lacking = ("words", "examples", "second_pass")
    parts = {name: path for name, path in room.model.parts.items() if name not in lacking}
    imported = Classroom(replace(room.model, parts=parts, second_weights={}))
    messages = {page: message(get(imported, page, view=view)) for page, view in VIEWS[::-1]}
    assert [page for page, text in messages.items() if not text] == [
        "phrases",
        "metrics",
        "translate",
    ]
    assert all("smt run" in text for text in messages.values() if text)


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/assets/classroom.js", {}, 200),
        ("/", {"Host": "localhost:8000"}, 200),
        ("/", {"Host": "elsewhere.example"}, 400),
        ("/assets/server.py", {}, 404),
        ("/assets/../server.py", {}, 404),
        ("/assets/..%2Fserver.py", {}, 404),
        ("/search?view=nothing", {}, 404),
        pytest.param("/?source=" + "a" * MAX_REQUEST_BYTES, {}, 431, id="long URL"),
        ("/", {"Content-Length": "1000"}, 413),
    ],
)
def test_the_server_answers_only_for_its_own_pages(address, path, headers, status):
    connection = HTTPConnection(urlsplit(address).netloc, timeout=60)
    connection.request("GET", path, headers=headers)
    assert connection.getresponse().status == status
    connection.close()


def test_the_command_refuses_before_it_trains(smt, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "another --port" in smt("demo", "--port", taken.getsockname()[1], status=2).stderr
    (tmp_path / "index.html").write_text("mine")
    assert "index.html" in smt("demo", "--export", tmp_path, status=2).stderr
    assert (tmp_path / "index.html").read_text() == "mine"
