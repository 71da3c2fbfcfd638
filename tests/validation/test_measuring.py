"""The measurements and the page, on cases whose answers are known."""

import numpy as np
import pytest
from validation.__main__ import fill
from validation.corridors import lane_order
from validation.measures import steady_flow
from validation.report import Check, Report
from validation.runner import Run


def run_with(crossings, characters):
    events = [
        {"time": time, "crossed": {"character": who, "line": "door"}}
        for time, who in sorted(crossings)
    ]
    return Run({"characters": characters}, events, None)


def test_steady_flow_leaves_out_stragglers_and_second_crossings():
    crossings = [(n / 2, n) for n in range(99)] + [(500, 99), (20.1, 3), (20.2, 3)]
    assert steady_flow(run_with(crossings, 100), "door") == pytest.approx(2)


def test_a_door_that_locks_up_fails_any_check():
    flow = steady_flow(run_with([(n, n) for n in range(50)], 100), "door")
    assert not Check("flow", flow).passed


def test_lane_order_tells_lanes_from_a_mixture():
    x, y = np.tile(np.arange(40) / 2, 2), np.repeat([0.5, 1.5], 40)
    assert lane_order(x, y, np.repeat([1, -1], 40)) == 1
    assert lane_order(x, y, np.tile([1, -1], 40)) < 0.05


def test_the_page_keeps_its_prose_and_shows_a_miss():
    report = Report(["new"], [Check("Speed", 2, 0, 1), Check("Flow", 1, 0, 1)])
    page = fill("before\n<!-- a -->\nold\n<!-- /a -->\nafter\n", "a", report)
    assert page.startswith("before\n") and page.endswith("\nafter\n")
    assert "old" not in page and "new" in page
    assert "1 of 2 checks pass" in page and "Miss: Speed: 2, should be 0 to 1" in page
    assert fill(page, "a", report) == page
