"""A JSON Schema of scenario files, with the forms of sim/scenario/parse/reader.cc."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from google.protobuf.descriptor_pb2 import (
    DescriptorProto,
    EnumDescriptorProto,
    FieldDescriptorProto,
    FileDescriptorSet,
)

Schema = dict[str, Any]
Place = tuple[int, ...]  # A path in a file's descriptor.

PACKAGE = ".milieu.v1."
NUMBER: Schema = {"type": "number"}
# YAML reads `id: 7` and `id: no` as other types, where Milieu takes the spelling.
TEXT: Schema = {"type": ["string", "number", "boolean"]}
UNITS = ["m", "cm", "mm", "meters", "centimeters", "millimeters"]


def pair_of(item: Schema) -> Schema:
    return {"type": "array", "items": item, "minItems": 2, "maxItems": 2}


def reference(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


SHORTHANDS: dict[str, list[Schema]] = {
    "Vec2": [pair_of(NUMBER)],
    "Interval": [pair_of(NUMBER)],
    "NamePair": [pair_of(TEXT)],
    "RoleSlot": [TEXT],
    "Transition": [TEXT],
    "Distribution": [NUMBER],
    "Goal": [TEXT, reference("Vec2")],
    "Waypoint": [TEXT, reference("Vec2")],
}


def scalar_schema(field: FieldDescriptorProto) -> Schema:
    kind = FieldDescriptorProto.Type.Name(field.type)
    if "INT" in kind:
        # Protobuf's JSON writes 64 bits as text.
        return {"type": ["integer", "string"] if "64" in kind else "integer"}
    if kind == "TYPE_BOOL":
        return {"enum": [True, False, "yes", "no", "on", "off"]}
    return TEXT if kind in ("TYPE_STRING", "TYPE_BYTES") else NUMBER


def takes_area(field: FieldDescriptorProto, owner: str) -> bool:
    in_floor = owner == "Floor" and not field.name.endswith("file")
    return field.type == field.TYPE_STRING and (field.name == "area" or in_floor)


def named_types(
    prefix: str, place: Place, types: Sequence[Any]
) -> Iterator[tuple[str, Place, Any]]:
    for index, each in enumerate(types):
        name, here = f"{prefix}.{each.name}", (*place, index)
        yield name, here, each
        if isinstance(each, DescriptorProto):
            nested = each.NESTED_TYPE_FIELD_NUMBER, each.ENUM_TYPE_FIELD_NUMBER
            yield from named_types(name, (*here, nested[0]), each.nested_type)
            yield from named_types(name, (*here, nested[1]), each.enum_type)


class Builder:
    def __init__(self, files: FileDescriptorSet) -> None:
        self.definitions: dict[str, Schema] = {}
        self.types: dict[str, Any] = {}
        self.comments: dict[str, str] = {}  # Of fields, by their full names.
        for file in files.file:
            comments = {
                tuple(location.path): " ".join(location.leading_comments.split())
                for location in file.source_code_info.location
            }
            package = f".{file.package}"
            for number, types in (
                (file.MESSAGE_TYPE_FIELD_NUMBER, file.message_type),
                (file.ENUM_TYPE_FIELD_NUMBER, file.enum_type),
            ):
                for name, place, each in named_types(package, (number,), types):
                    self.types[name] = each
                    for index, field in enumerate(getattr(each, "field", [])):
                        at = (*place, DescriptorProto.FIELD_FIELD_NUMBER, index)
                        self.comments[f"{name}.{field.name}"] = comments.get(at, "")

    def refer(self, type_name: str) -> Schema:
        described = self.types[type_name]
        if not type_name.startswith(PACKAGE):  # A wrapper of one value.
            return scalar_schema(described.field[0])
        name = type_name.removeprefix(PACKAGE)
        if name not in self.definitions:
            self.definitions[name] = {}
            if isinstance(described, EnumDescriptorProto):
                self.definitions[name] = enum_schema(described)
            else:
                self.definitions[name] = self.message(name, described)
        return reference(name)

    def message(self, name: str, described: DescriptorProto) -> Schema:
        fields, aliases = {}, {}
        for field in described.field:
            comment = self.comments[f"{PACKAGE}{name}.{field.name}"]
            value = self.field(field, name)
            # Keys beside a reference would be ignored.
            wrapped = {"allOf": [value]} if "$ref" in value else value
            fields[field.name] = {"description": comment, **wrapped}
            if field.json_name != field.name:
                aliases[f"^{field.json_name}$"] = value
        schema = {"type": "object", "properties": fields, "additionalProperties": False}
        if aliases:  # As patterns, so that editors do not offer both spellings.
            schema["patternProperties"] = aliases
        return {"anyOf": [schema, *SHORTHANDS[name]]} if name in SHORTHANDS else schema

    def field(self, field: FieldDescriptorProto, owner: str) -> Schema:
        entry = self.types.get(field.type_name)
        if isinstance(entry, DescriptorProto) and entry.options.map_entry:
            values = self.field(entry.field[1], "")
            return {"type": "object", "additionalProperties": values}
        if takes_area(field, owner):
            item: Schema = {"type": ["string", "object"]}  # WKT or GeoJSON.
        else:
            item = self.refer(field.type_name) if entry else scalar_schema(field)
        if field.label != field.LABEL_REPEATED:
            return item
        items = {"type": "array", "items": item}
        one_will_do = takes_area(field, owner) or field.name in ("after", "among")
        return {"anyOf": [items, item]} if one_will_do else items


def enum_schema(described: EnumDescriptorProto) -> Schema:
    names = [value.name for value in described.value]
    prefix = re.sub("UNSPECIFIED$", "", names[0])
    short = [name.removeprefix(prefix).lower() for name in names[1:]]
    other = [*names, *(name.replace("_", "-") for name in short if "_" in name)]
    if prefix == "UNIT_":
        other += UNITS
    spelt_otherwise = {"type": "string", "pattern": f"^({'|'.join(other)})$"}
    return {"anyOf": [{"enum": short}, spelt_otherwise]}


def scenario_schema(files: FileDescriptorSet) -> Schema:
    builder = Builder(files)
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A Milieu scenario",
        "allOf": [builder.refer(f"{PACKAGE}Scenario")],
        "required": ["floor"],
        "definitions": builder.definitions,
    }
