from typing import ClassVar

version: str

class WorkLimitError(RuntimeError): ...

class ValueKind:
    name: str
    text: ClassVar[ValueKind]
    integer: ClassVar[ValueKind]
    number: ClassVar[ValueKind]
    numbers: ClassVar[ValueKind]
    losses: ClassVar[ValueKind]
    groups: ClassVar[ValueKind]
    lengths: ClassVar[ValueKind]
    time: ClassVar[ValueKind]
    slots: ClassVar[ValueKind]
    variation: ClassVar[ValueKind]
    choice: ClassVar[ValueKind]
    choices: ClassVar[ValueKind]
    node: ClassVar[ValueKind]
    output: ClassVar[ValueKind]
    network: ClassVar[ValueKind]
    survey: ClassVar[ValueKind]
    sequences: ClassVar[ValueKind]
    result: ClassVar[ValueKind]

class Option:
    name: str
    keyword: str
    value_name: str
    description: str
    kind: ValueKind
    choices: list[str]
    is_flag: bool
    is_input: bool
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

class Mention:
    option: Option
    value: str | None
    command: str | None

class UsersText:
    def __init__(self, texts: list[bytes], /) -> None: ...
    def message(self, text: str, /) -> list[str | Mention]: ...

class RemarkKind:
    summary: ClassVar[RemarkKind]
    note: ClassVar[RemarkKind]
    warning: ClassVar[RemarkKind]
    doubt: ClassVar[RemarkKind]

class Remark:
    kind: RemarkKind
    text: str

class Messages:
    remarks: list[Remark]
    users_text: UsersText

def schemes() -> list[str]: ...
def commands() -> list[Command]: ...
def run(request: Request, messages: Messages, /) -> Outcome: ...
def reopen(command: str, json: str, origin: str, messages: Messages, /) -> Outcome: ...
