"""The built-in readers, in the order in which they are asked."""

from mingens._formats.text.readers import GENERAL_READER, READERS
from mingens._formats.tools.bliss import BlissReader
from mingens._formats.tools.crystallography import OperatorReader
from mingens._formats.tools.dejavu import DejavuReader
from mingens._formats.tools.meataxe import MeatAxeReader
from mingens._formats.tools.nauty import NautyReader
from mingens._formats.tools.polymake import PolymakeReader
from mingens._formats.tools.refusals import refuse_by_name
from mingens._formats.tools.saucy import SaucyReader
from mingens._formats.tools.spreadsheet import SpreadsheetReader
from mingens._syntax.decoding import prepared
from mingens.interfaces import Reader

__all__ = ["GENERAL_READER", "built_in_readers", "prepared", "refuse_by_name"]


def built_in_readers() -> list[Reader]:
    """Formats with a sure sign come before those that share the parser of cycles and code."""
    return [
        NautyReader("nauty"),
        NautyReader("traces"),
        BlissReader(),
        DejavuReader(),
        SaucyReader(),
        MeatAxeReader(),
        PolymakeReader(),
        OperatorReader(),
        SpreadsheetReader(),
        *READERS,
    ]
