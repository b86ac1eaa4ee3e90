"""Graph files: one small reader a format behind `read_graphs`, and the writers."""

from edgepeel._formats.graph6 import write_sparse6
from edgepeel._formats.graphml import write_graphml
from edgepeel._formats.model import FileGraph, Route
from edgepeel._formats.planar_code import write_planar_code
from edgepeel._formats.reader import FORMATS, read_graphs
from edgepeel._formats.source import decode_text, read_bytes

__all__ = [
    "FORMATS",
    "FileGraph",
    "Route",
    "decode_text",
    "read_bytes",
    "read_graphs",
    "write_graphml",
    "write_planar_code",
    "write_sparse6",
]
