"""Modules that a release had under another name. The old name imports the very same module."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MOVED = {
    "corpus.aligner_formats": "corpus.formats.aligners",
    "corpus.arpa": "corpus.formats.arpa",
    "corpus.casing": "text.casing",
    "corpus.conventions": "text.conventions",
    "corpus.decoding": "corpus.charsets",
    "corpus.delimited": "corpus.formats.delimited",
    "corpus.escapes": "corpus.formats.escapes",
    "corpus.gold": "corpus.formats.gold",
    "corpus.graphs": "corpus.formats.graphs",
    "corpus.joining": "text.joining",
    "corpus.languages": "text.languages",
    "corpus.moses_ini": "corpus.formats.moses_ini",
    "corpus.moses_tables": "corpus.formats.moses_tables",
    "corpus.named_values": "corpus.formats.named_values",
    "corpus.nbest": "corpus.formats.nbest",
    "corpus.pharaoh": "corpus.formats.pharaoh",
    "corpus.segmenting": "text.segmenting",
    "corpus.slf": "corpus.formats.slf",
    "corpus.splitting": "text.splitting",
    "corpus.text": "corpus.files",
    "corpus.tmx": "corpus.formats.tmx",
    "corpus.tokenizer": "text.tokenizer",
    "corpus.weights": "corpus.formats.weights",
    "grading.archives": "course.term.handed_in.archives",
    "grading.cases": "grading.tasks.cases",
    "grading.challenge": "grading.judging.challenge",
    "grading.checking": "grading.judging.checking",
    "grading.child": "grading.running.child",
    "grading.dice": "grading.tasks.dice",
    "grading.drawing": "grading.feedback.drawing",
    "grading.formats": "grading.feedback.formats",
    "grading.hollow": "grading.running.withholding",
    "grading.key": "grading.judging.key",
    "grading.kit": "course.exports.kit",
    "grading.marking": "course.term.marking",
    "grading.material": "grading.tasks.practice_text",
    "grading.model": "grading.judging.model_solution",
    "grading.own_system": "grading.judging.own_system",
    "grading.plain": "grading.running.plain_data",
    "grading.platforms": "course.exports.platforms",
    "grading.program": "grading.running.program",
    "grading.recording": "grading.judging.recording",
    "grading.report": "grading.feedback.report",
    "grading.results": "course.term.outputs.results",
    "grading.sandbox": "grading.running.sandbox",
    "grading.sheet": "grading.tasks.sheet",
    "grading.submissions": "course.term.handed_in.submissions",
    "grading.toys": "grading.tasks.toys",
    "grading.tuning_toys": "grading.tasks.tuning_toys",
    "grading.workspace": "course.student.workspace",
    "metrics.mixes": "metrics.reporting.mixes",
    "metrics.nist": "metrics.reporting.nist",
    "metrics.significance": "metrics.reporting.significance",
    "metrics.tokenizers": "metrics.reporting.tokenizers",
    "phrases.forced": "phrases.refinements.forced",
    "phrases.significance": "phrases.refinements.significance",
    "phrases.sparse": "phrases.refinements.sparse",
    "pipeline.data.text": "model.sentences",
    "pipeline.directory": "model.directory",
    "pipeline.engines": "model.engines",
    "pipeline.executors": "model.executors",
    "pipeline.experiments": "experiments",
    "pipeline.lessons": "pipeline.walkthrough",
    "pipeline.model": "model.translator",
    "pipeline.moses": "model.moses",
    "pipeline.recipe": "model.recipe",
    "pipeline.reranking_files": "cli.nbest_files.reranking",
    "pipeline.steps": "model.steps",
    "pipeline.storage": "corpus.folders",
    "pipeline.streaming": "model.streaming",
    "pipeline.system": "model.first_pass",
    "pipeline.tuning_files": "cli.nbest_files.tuning",
    "tuning.blas": "tuning.runs.blas",
    "tuning.confidence": "tuning.online.confidence",
    "tuning.coordinates": "tuning.batch.coordinates",
    "tuning.descent": "tuning.batch.descent",
    "tuning.hinge": "tuning.online.hinge",
    "tuning.loop": "tuning.runs.loop",
    "tuning.methods": "tuning.runs.methods",
    "tuning.mira": "tuning.online.mira",
    "tuning.oracle": "tuning.gains.oracle",
    "tuning.perceptron": "tuning.online.perceptron",
    "tuning.pro": "tuning.batch.pro",
    "tuning.risk": "tuning.batch.risk",
    "tuning.sentence_gain": "tuning.gains.sentence",
    "tuning.settings": "tuning.runs.settings",
    "tuning.softmax": "tuning.batch.softmax",
}


class OldNames:
    """An import hook. It comes first, so that a moved package's modules are not loaded twice."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        for old, new in MOVED.items() if name.startswith("smt.") else ():
            if f"{name}.".startswith(f"smt.{old}."):
                loader: Any = self
                return ModuleSpec(name, loader, loader_state=name.replace(old, new, 1))
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: Any) -> None:
        sys.modules[module.__name__] = import_module(module.__spec__.loader_state)
