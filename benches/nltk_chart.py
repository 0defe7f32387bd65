"""Prints the median milliseconds that NLTK takes to fill its CCG chart: nltk_chart.py LEXICON SENTENCE."""

import statistics
import sys
import time

from nltk.ccg import chart, lexicon

# Mildly's default rules: application and composition.
parser = chart.CCGChartParser(lexicon.fromstring(sys.argv[1]), chart.ApplicationRuleSet + chart.CompositionRuleSet)
# `parse` would go on to build the trees.
chart.CCGChart.parses = lambda *_: []


def once() -> float:
    start = time.perf_counter()
    parser.parse(sys.argv[2].split())
    return (time.perf_counter() - start) * 1000


print(statistics.median(once() for _ in range(5)))
