"""Sheet 2: beam search and A*. The hand-out is sheet2.md; check with `smt exercise check 2`."""
# ruff: noqa: F401

import heapq
import math
from collections.abc import Iterable, Iterator

from smt.core import (
    NULL,
    AlignedPair,
    Candidate,
    Features,
    LanguageModel,
    Sentence,
    Tokens,
    Weights,
    score_words,
    weighted_score,
)
from smt.lexicon import WordTable
from smt.search.beam import Beam, Hypothesis, SearchSpace, Stack
from smt.search.graph import Arc, SearchGraph, Step, candidate_of
from smt.search.word_decoder import last_step


def word_options(word, table):
    optionen = []
    if word in table.direct and len(table.direct[word]) > 0:
        for e in table.direct[word]:
            merkmale = {}
            merkmale["direct"] = math.log(table.direct[word][e])
            merkmale["inverse"] = math.log(table.inverse[e][word])
            if e == NULL:
                merkmale["word_penalty"] = 0
                optionen.append(((), merkmale))
            else:
                merkmale["word_penalty"] = -1
                optionen.append(((e,), merkmale))
    else:
        # unbekannt -> kopieren
        optionen.append(((word,), {"unknown": 1, "word_penalty": -1}))
    return optionen


def word_space(source, table, lm, weights):
    def expand(zustand):
        pos = zustand[0]
        schritte = []
        for woerter, merkmale in word_options(source[pos], table):
            logp, hist = score_words(lm, zustand[1], woerter)
            alle = dict(merkmale)
            alle["lm"] = logp
            wert = weighted_score(alle, weights)
            links = ()
            if len(woerter) > 0:
                links = ((0, 0),)
            schritte.append((Step(woerter, wert, alle, (pos, pos + 1), links), (pos + 1, hist)))
        return schritte

    return SearchSpace(len(source), (0, lm.start()), expand, lambda z: last_step(lm, z[1], weights))


def prune_stack(hypotheses, beam):
    liste = list(hypotheses)
    liste.sort(key=lambda h: -(h.score + h.estimate))
    behalten = []
    weg = []
    for i in range(len(liste)):
        bester = liste[0].score + liste[0].estimate
        h = liste[i]
        if i < beam.size and h.score + h.estimate >= bester - beam.threshold:
            behalten.append(h)
        else:
            weg.append(h)
    return Stack(behalten, weg)


def fill_stacks(space, beam):
    stapel = []
    for i in range(space.length + 1):
        stapel.append({})
    stapel[0][space.start] = Hypothesis(space.start, 0.0, space.estimate(space.start), [])
    ergebnis = []
    for i in range(space.length + 1):
        if i == space.length:
            # letzter Stapel
            ergebnis.append(prune_stack(stapel[i].values(), Beam(len(stapel[i]) + 1, math.inf)))
            break
        s = prune_stack(stapel[i].values(), beam)
        ergebnis.append(s)
        for h in s.kept:
            for schritt, z in space.expand(h.state):
                k = i + schritt.span[1] - schritt.span[0]
                neu = h.score + schritt.score
                if z in stapel[k]:
                    alt = stapel[k][z]
                    alt.arrivals.append((h, schritt))
                    if neu > alt.score:
                        alt.score = neu
                else:
                    stapel[k][z] = Hypothesis(z, neu, space.estimate(z), [(h, schritt)])
    return ergebnis


def rest_costs(graph):
    kanten = graph.outgoing()
    rest = [-math.inf] * (graph.goal + 1)
    rest[graph.goal] = 0.0
    for knoten in range(graph.goal - 1, -1, -1):
        for kante in kanten[knoten]:
            wert = kante.step.score + rest[kante.head]
            if wert > rest[knoten]:
                rest[knoten] = wert
    return rest


def n_best(graph, n, distinct=True):
    rest = rest_costs(graph)
    kanten = graph.outgoing()
    zaehler = 0
    heap = [(-rest[0], 0, 0, 0.0, (), [])]
    gesehen = set()
    fertig = []
    while len(heap) > 0 and len(fertig) < n:
        _, _, knoten, bisher, woerter, pfad = heapq.heappop(heap)
        schluessel = (knoten, woerter)
        if distinct and schluessel in gesehen:
            continue
        gesehen.add(schluessel)
        if knoten == graph.goal:
            fertig.append(candidate_of(pfad))
        for kante in kanten[knoten]:
            if rest[kante.head] > -math.inf:
                zaehler -= 1  # bei Gleichstand der neueste zuerst
                s = bisher + kante.step.score
                w = woerter + kante.step.words
                prio = round(s + rest[kante.head], 10)
                heapq.heappush(heap, (-prio, zaehler, kante.head, s, w, pfad + [kante]))
    return fertig


def challenge(corpus: list[AlignedPair], sources: list[Sentence]) -> list[Sentence]:
    """Optional: return a translation of each source."""
    raise NotImplementedError
