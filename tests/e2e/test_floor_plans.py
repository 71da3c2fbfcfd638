"""Floors as people save them, from the file to a crowd that walks out."""

import json

import pytest
from cli_driver import box
from environment import ROOT
from milieu.v1 import service_pb2

PLANS = ROOT.parent / "shared" / "data" / "floor-plans"
OFFICE = {
    "unit": "degrees",
    "features": {
        "property": "type",
        "walkable": ["building_outline", "elevator", "stairs"],
        "obstacles": ["floor_opening", "wall", "window"],
        "openings": ["door"],
    },
}


@pytest.mark.skipif(not PLANS.is_dir(), reason="the floor plans are not at hand")
@pytest.mark.parametrize(
    ("name", "settings", "start", "street"),
    [
        ("BUW.wkt", {}, (20, 10, 40, 40), (30, 8, 32, 9)),
        ("aknz_evac.wkt", {}, (640, 1700, 700, 1750), (785, 1730, 795, 1745)),
        ("corner_with_shortcut.wkt", {}, (0, 0, 10, 5), (25, 29, 30, 30)),
        ("fds_evac_basic.wkt", {}, (0, 5, 18, 20), (29, 0, 30, 15)),
        (
            "fds_evac_notebook.wkt",
            {"overlaps": "obstacles"},
            (0, 5, 18, 20),
            (29, 0, 30, 15),
        ),
        ("office_rooms.wkt", {}, (0, 0, 9, 8), (0, 3.2, 0.5, 4.8)),
        ("web_rimea10.wkt", {}, (-9, -5, 9, 5), (9, -1, 10, 1)),
        (
            "Geometrie_verwinkelt_v1.wkt",
            {"overlaps": "floor"},
            (395100, 5268150, 395150, 5268250),
            (395200, 5268359, 395206, 5268364),
        ),
        (
            "westport-house-floor-6.geojson",
            OFFICE,
            (-2.9783, 56.4599, -2.9781, 56.46005),
            (-2.97802, 56.46002, -2.97794, 56.46005),
        ),
    ],
)
def test_a_crowd_leaves_a_real_floor(milieu, name, settings, start, street):
    def scenario(**settings):
        return milieu.scenario(
            floor={"file": str(PLANS / name), **settings},
            places=[{"id": "street", "area": box(*street), "exit": True}],
            crowds=[{"id": "g", "count": 30, "area": box(*start), "goal": "street"}],
        )

    if settings:
        faults = json.loads(milieu("check", scenario(), "--json", status=2).stdout)
        asked = {fault["field"] for fault in faults["faults"]}
        assert asked == {f"floor.{setting}" for setting in settings}
    summary = milieu.json("run", scenario(**settings))
    assert (summary["exited"], summary["stuck"]) == (30, [])


def drawn_in(unit, point):
    """One scenario, with every kind of area and point put through `point`."""

    def area(left, bottom, right, top):
        return box(*point(left, bottom), *point(right, top))

    late = {"id": "late", "position": point(-8, 3), "goal": point(8, 3)}
    route = {"place": "out", "via": [point(-6, 4)]}
    return {
        "floor": {
            "walkable": area(-10, -5, 10, 5),
            "obstacles": [area(-1, -1, 1, 1)],
            "unit": unit,
        },
        "places": [{"id": "out", "area": area(9, -5, 10, -3), "exit": True}],
        "characters": [{"id": "ann", "position": point(-9, 0), "goal": route}],
        "crowds": [
            {"id": "g", "count": 5, "area": area(-9, -4, -7, -2), "goal": "out"}
        ],
        "sources": [
            {"id": "s", "rate": 1, "count": 2, "area": area(2, 0, 4, 2), "goal": "out"}
        ],
        "doors": [{"id": "d", "from": point(5, -5), "to": point(5, 5)}],
        "lines": [{"id": "l", "from": point(-3, -5), "to": point(-3, 5)}],
        "timeline": [{"time": 1, "command": {"add_character": late}}],
        "duration": 40,
    }


def in_degrees(x, y):
    return [10 + x / 55_800, 60 + y / 111_412]


def test_a_unit_holds_for_the_whole_scenario(milieu):
    def run(unit, point):
        return milieu.json("run", milieu.scenario(**drawn_in(unit, point)))

    metres = run("metres", lambda x, y: [x, y])
    assert (metres["exited"], metres["lines"][0]["count"]) == (8, 7)
    assert (
        run("mm", lambda x, y: [1000 * x, 1000 * y])["stateHash"] == metres["stateHash"]
    )
    degrees = run("degrees", in_degrees)
    assert (degrees["exited"], degrees["lines"][0]["count"]) == (8, 7)
    assert degrees["evacuationTime"] == pytest.approx(metres["evacuationTime"], abs=1)


def test_a_scene_in_degrees_is_in_metres_about_its_origin(stub):
    source = {"text": json.dumps(drawn_in("degrees", in_degrees))}
    scene = stub.ValidateScenario(
        service_pb2.ValidateScenarioRequest(source=source)
    ).scene
    assert (scene.origin.x, scene.origin.y) == pytest.approx((10, 60), abs=1e-9)
    assert (scene.bounds.max.x, scene.bounds.max.y) == pytest.approx((10, 5), abs=1e-3)
    assert (scene.doors[0].to.x, scene.lines[0].to.x) == pytest.approx(
        (5, -3), abs=1e-3
    )
