"""Checks that includes follow CMake's dependencies, and that those point one way.

Every target has the root on its include path, so the compiler alone would let
any folder use any other's headers.
"""

import graphlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from lint.project import BUILD, ROOT

INCLUDE = re.compile(r'\s*#\s*include\s+["<]([^">]+)[">]')

# What the targets under a folder may link. The first match counts.
MAY_LINK = {
    "proto": ("proto",),
    "sim": ("proto", "sim"),
    "server": ("proto", "sim", "server", "client/web"),
    "client/cli": ("proto", "sim", "client"),
    "client": ("proto", "client"),
}
# The simulation knows no network.
NOT_IN_SIM = re.compile(r"milieu_grpc|gRPC::.*|Boost::.*")


@dataclass(frozen=True)
class Target:
    name: str
    folder: Path  # Relative to the root, as are the sources.
    sources: frozenset[Path]
    links: frozenset[str]
    exports: frozenset[str]  # The links that its users get too.


def library_names(cmake_list: str) -> frozenset[str]:
    # CMake wraps a static library's private links in $<LINK_ONLY:...>.
    names = [name for name in cmake_list.split(";") if name and name[0] not in "$:"]
    return frozenset(name.replace("milieu::", "milieu_") for name in names)


class Graph:
    """The targets that cmake/TargetGraph.cmake describes."""

    def __init__(self, root: Path, table: str) -> None:
        self.root = root
        self.targets: dict[str, Target] = {}
        for row in table.splitlines():
            name, folder, sources, links, exports = row.split("\t")
            paths = [Path(folder, s).resolve() for s in sources.split(";") if s]
            self.targets[name] = Target(
                name,
                Path(folder).resolve().relative_to(root),
                frozenset(p.relative_to(root) for p in paths if p.is_relative_to(root)),
                library_names(links) | library_names(exports),
                library_names(exports),
            )

    def owners(self, file: Path) -> set[str]:
        """The targets of a file, else of its source file, else of its folder."""
        targets = self.targets.values()
        for source in (file, file.with_suffix(".cc")):
            if found := {t.name for t in targets if source in t.sources}:
                return found
        for folder in file.parents:
            if found := {t.name for t in targets if t.folder == folder}:
                return found
        return set()

    def visible_from(self, names: set[str]) -> set[str]:
        """Those targets, what they link, and what that exports in turn."""
        seen = set(names)
        pending = [link for name in names for link in self.targets[name].links]
        while pending:
            name = pending.pop()
            if name in self.targets and name not in seen:
                seen.add(name)
                pending += self.targets[name].exports
        return seen

    def providers(self, header: str) -> set[str]:
        """The targets that offer an included header; none if it is not ours."""
        if header.startswith("milieu/") and header.endswith(".pb.h"):
            return {"milieu_grpc" if ".grpc." in header else "milieu_proto"}
        return self.owners(Path(header)) if (self.root / header).is_file() else set()

    def include_faults(self, file: Path) -> Iterator[str]:
        owners = self.owners(file)
        visible = self.visible_from(owners)
        for number, line in enumerate((self.root / file).read_text().splitlines(), 1):
            match = INCLUDE.match(line)
            if not match or Path(match[1]).parent == file.parent:
                continue
            providers = self.providers(match[1])
            if ".." in Path(match[1]).parts:
                yield f"{file}:{number}: name {match[1]} by its path from the root"
            elif providers and not providers & visible:
                yield (
                    f"{file}:{number}: includes {match[1]}, but "
                    f"{' or '.join(sorted(owners)) or 'its target'} does not link "
                    f"{' or '.join(sorted(providers))}"
                )

    def may_link(self, target: Target, name: str) -> bool:
        if target.folder.is_relative_to("sim") and NOT_IN_SIM.fullmatch(name):
            return False
        if name in self.targets:
            for layer, allowed in MAY_LINK.items():
                if target.folder.is_relative_to(layer):
                    return any(map(self.targets[name].folder.is_relative_to, allowed))
        return True

    def link_faults(self) -> Iterator[str]:
        for target in self.targets.values():
            for name in sorted(target.links):
                if not self.may_link(target, name):
                    yield (
                        f"{target.folder}/CMakeLists.txt: {target.name} may not link "
                        f"{name}: dependencies point one way"
                    )
        links = {name: target.links for name, target in self.targets.items()}
        try:
            graphlib.TopologicalSorter(links).prepare()
        except graphlib.CycleError as error:
            yield f"targets link in a circle: {' <- '.join(error.args[1])}"


def check(files: list[Path]) -> bool:
    graph = Graph(ROOT, (BUILD / "targets.tsv").read_text())
    faults = list(graph.link_faults())
    for file in files:
        faults += graph.include_faults(file)
    for fault in faults:
        print(fault)
    return not faults
