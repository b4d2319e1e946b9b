"""Compiling the templates in a child process, while the launch is busy with imports that hold the interpreter."""

import marshal
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from jinja2.bccache import Bucket, BytecodeCache

from app.web.rendering import templates


class _Kept(BytecodeCache):
    def __init__(self, code: dict[str, bytes]) -> None:
        self.code = code

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self.code.pop(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self.code[bucket.key] = bucket.bytecode_to_string()


def _compiled() -> bytes:
    environment = templates()
    environment.bytecode_cache = kept = _Kept({})
    for name in environment.list_templates():
        environment.get_template(name)
    return marshal.dumps(kept.code)


@contextmanager
def templates_compiled_meanwhile() -> Iterator[None]:
    """Enter this before any thread starts. Off Linux, or if the child fails, each worker compiles its own."""
    if sys.platform != "linux":
        yield
        return
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            os.close(reading)
            with open(writing, "wb") as pipe:
                pipe.write(_compiled())
        finally:
            os._exit(0)
    os.close(writing)
    try:
        with open(reading, "rb") as pipe:
            yield
            with suppress(EOFError):
                templates().bytecode_cache = _Kept(marshal.loads(pipe.read()))
    finally:
        os.waitpid(child, 0)
