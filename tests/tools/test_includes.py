"""The check that includes follow CMake's dependencies, on small real projects."""

import subprocess
from pathlib import Path

import pytest
from lint.includes import Graph
from lint.project import ROOT


@pytest.fixture
def project(tmp_path):
    """Configures libraries given as {folder: links}, each with one header."""

    def configure(libraries):
        lines = ["cmake_minimum_required(VERSION 3.25)", "project(Trial CXX)"]
        lines.append(f'include("{ROOT}/cmake/PrecompiledHeaders.cmake")')
        lines.append(f'include("{ROOT}/cmake/Targets.cmake")')
        for folder, links in libraries.items():
            path = tmp_path / folder
            path.mkdir(parents=True)
            (path / "a.h").touch()
            (path / "a.cc").touch()
            (path / "CMakeLists.txt").write_text(
                f"milieu_library({path.name} SOURCES a.cc {links})\n"
            )
            lines.append(f"add_subdirectory({folder})")
        lines.append(f'include("{ROOT}/cmake/TargetGraph.cmake")')
        (tmp_path / "CMakeLists.txt").write_text("\n".join(lines))
        build = tmp_path / "build"
        subprocess.run(["cmake", "-GNinja", "-S", tmp_path, "-B", build], check=True)
        return Graph(tmp_path.resolve(), (build / "targets.tsv").read_text())

    return configure


def test_a_folder_sees_its_links_and_their_public_ones(project):
    graph = project(
        {
            "sim/open": "",
            "sim/hidden": "",
            "sim/middle": "PUBLIC milieu::open PRIVATE milieu::hidden",
            "sim/top": "PRIVATE milieu::middle",
        }
    )
    file = Path("sim/top/a.cc")
    headers = ["sim/middle/a.h", "sim/open/a.h", "sim/hidden/a.h", "../open/a.h"]
    (graph.root / file).write_text("".join(f'#include "{h}"\n' for h in headers))

    assert list(graph.link_faults()) == []
    assert list(graph.include_faults(file)) == [
        "sim/top/a.cc:3: includes sim/hidden/a.h, "
        "but milieu_top does not link milieu_hidden",
        "sim/top/a.cc:4: name ../open/a.h by its path from the root",
    ]


def test_links_against_the_layers_or_in_a_circle_are_faults(project):
    graph = project(
        {"sim/low": "PRIVATE milieu::high", "server/high": "PUBLIC milieu::low"}
    )
    upward, circle = graph.link_faults()
    assert "milieu_low may not link milieu_high" in upward
    assert "circle" in circle
