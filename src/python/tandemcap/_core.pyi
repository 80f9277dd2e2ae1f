from typing import ClassVar

version: str

class WorkLimitError(RuntimeError): ...

class Option:
    name: str
    alias: str
    value_name: str
    help: str
    repeatable: bool

class Command:
    name: str
    summary: str
    operand: Option | None
    options: list[Option]

class Format:
    json: ClassVar[Format]
    text: ClassVar[Format]
    csv: ClassVar[Format]
    svg: ClassVar[Format]
    trace: ClassVar[Format]
    figure: ClassVar[Format]

class ExitStatus:
    name: str

class Outcome:
    status: ExitStatus
    formats: list[Format]
    def render(self, format: Format, /) -> str: ...
    def save(self, path: bytes, /) -> None: ...

class Request:
    def __init__(
        self,
        command: str,
        operand: bytes | None,
        options: dict[str, list[bytes]],
        held: dict[str, bytes],
        /,
    ) -> None: ...

class Messages:
    warnings: list[str]
    doubts: list[str]

def commands() -> list[Command]: ...
def run(request: Request, messages: Messages, /) -> Outcome: ...
def reopen(command: str, json: str, origin: str, messages: Messages, /) -> Outcome: ...
