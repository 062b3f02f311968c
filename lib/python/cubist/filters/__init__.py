"""Filters for ufo2ft and fontmake.

The modules are named as ufo2ft expects of a filter that a UFO's lib asks for.
"""
from .cubicToQuadratic import CubicToQuadraticFilter
from .removeOverlaps import RemoveOverlapsFilter

__all__ = ["CubicToQuadraticFilter", "RemoveOverlapsFilter"]
