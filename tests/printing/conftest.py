import pytest

from ttdesk.printing.text.fonts import installed_fonts
from ttdesk.printing.text.shaping import Typesetter


@pytest.fixture(scope="session")
def setter():
    return Typesetter(installed_fonts())
