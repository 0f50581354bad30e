"""Messages between the window and its worker process."""

import io
import pickle
from typing import Any, Protocol


class Pipe(Protocol):
    def send_bytes(self, buf: bytes) -> None: ...
    def recv_bytes(self) -> bytes: ...


class _Yielding(io.BytesIO):
    """Pickling holds the interpreter until it calls Python code. These calls let the window paint in between."""

    def write(self, data: Any, /) -> int:
        return super().write(data)

    def read(self, size: int | None = -1, /) -> bytes:
        return super().read(size)


def send(pipe: Pipe, message: tuple[Any, ...]) -> None:
    buffer = _Yielding()
    pickle.dump(message, buffer, pickle.HIGHEST_PROTOCOL)
    pipe.send_bytes(buffer.getvalue())


def receive(pipe: Pipe) -> Any:
    return pickle.load(_Yielding(pipe.recv_bytes()))
