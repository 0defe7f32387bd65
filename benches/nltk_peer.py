"""Parses each line of a file with NLTK, and prints the milliseconds spent parsing: nltk_peer.py KIND GRAMMAR SENTENCES."""

import sys
import time
from pathlib import Path
from typing import Callable

import nltk
from nltk.ccg import chart, lexicon

Parse = Callable[[list[str]], object]


def ccg(text: str) -> Parse:
    # Mildly's default rules. `parse` would go on to build the trees.
    chart.CCGChart.parses = lambda *_: []
    return chart.CCGChartParser(lexicon.fromstring(text), chart.ApplicationRuleSet + chart.CompositionRuleSet).parse


def left_corner(text: str) -> Parse:
    return nltk.LeftCornerChartParser(nltk.CFG.fromstring(text)).chart_parse


def features(text: str) -> Parse:
    return nltk.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(text), max_time=None).chart_parse


def viterbi(text: str) -> Parse:
    parser = nltk.ViterbiParser(nltk.PCFG.fromstring(text), max_time=None)
    return lambda words: next(parser.parse(words))


kind, grammar, sentences = sys.argv[1:]
parse = {"ccg": ccg, "left-corner": left_corner, "features": features, "viterbi": viterbi}[kind](Path(grammar).read_text("latin-1"))
start = time.perf_counter()
for line in Path(sentences).read_text("latin-1").splitlines():
    try:
        parse(line.split())
    except ValueError as error:
        # Some of ATIS's sentences have a word that its grammar lacks.
        if "does not cover" not in str(error):
            raise
print((time.perf_counter() - start) * 1000)
