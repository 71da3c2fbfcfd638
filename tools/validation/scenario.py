"""Builds scenarios as the plain data that `milieu` reads as JSON."""

from collections.abc import Iterable
from typing import Any

from shapely import wkt
from shapely.geometry import Polygon, box
from shapely.ops import unary_union

Fields = dict[str, Any]
Box = tuple[float, float, float, float]  # West, south, east and north, in metres.
Point = tuple[float, float]


def area(*boxes: Box) -> str:
    """The union of the boxes, as WKT."""
    # Rounding makes edges that should meet do so exactly.
    parts = [box(*(round(side, 6) for side in sides)) for sides in boxes]
    return str(unary_union(parts).simplify(0).wkt)


def build(name: str, walkable: str, **fields: Any) -> Fields:
    return {"name": name, "floor": {"walkable": walkable}, **fields}


def floor_of(scenario: Fields) -> Polygon:
    return wkt.loads(scenario["floor"]["walkable"])


def way_out(name: str, where: Box) -> Fields:
    """Returns an exit that covers the box `where`."""
    return {"id": name, "area": area(where), "exit": True}


def crowd(name: str, count: int, where: Box, goal: str | Fields) -> Fields:
    return {"id": name, "count": count, "area": area(where), "goal": goal}


def person(number: int, position: Point, goal: str | Fields, **fields: Any) -> Fields:
    return {"id": f"p{number}", "position": position, "goal": goal, **fields}


def people(positions: Iterable[Point], goal: str) -> list[Fields]:
    return [person(number, at, goal) for number, at in enumerate(positions)]


def line(name: str, start: Point, end: Point) -> Fields:
    """A measuring line or a door."""
    return {"id": name, "from": start, "to": end}


def gate(name: str, x: float, south: float, north: float) -> Fields:
    """Returns a north-south measuring line. Walking east crosses it leftward."""
    return line(name, (x, north), (x, south))
