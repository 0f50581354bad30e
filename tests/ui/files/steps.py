from msgspec.structs import replace

from ttdesk.formats import registry


def rename(window, name):
    window.session.apply("Rename", replace(window.session.document, name=name))


def name_in(path):
    return registry.read(path).document.name


def opened(window, source):
    window.open_requested.emit(str(source))
    return window
