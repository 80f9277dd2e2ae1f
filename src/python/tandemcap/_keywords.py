"""The command line's options under their Python names, also inside the program's messages."""

import re
from keyword import iskeyword

from . import _core


def keyword_of(option: _core.Option) -> str:
    name = (option.alias or option.name).lstrip("-").replace("-", "_").lower()
    return name + "_" if iskeyword(name) else name


def operands_of(command: _core.Command) -> list[_core.Option]:
    return [command.operand] if command.operand else []


COMMANDS = {command.name: command for command in _core.commands()}
_OPTIONS = {
    name: option
    for command in COMMANDS.values()
    for option in operands_of(command) + command.options
    for name in (option.name, option.alias)
    if name
}

# The words that are a value where they follow an option. Any other carries the sentence on.
_CHOICES = """capacity outer nested (?:nc|slotted|pure|blind)-aloha (?:nc-)?tdma stream steered
    symmetric proportional sum auto nlopt newton even adaptive short paper all rows columns
    (?:no-)?header (?:no-)?index gather scatter two-way broadcast all-to-all neighbours shortest
    best delivery loss etx (?:extended-)?prime crt steady poisson block""".split()
_VALUE = rf"(?:-?\d|[A-Z]+\b|(?:{'|'.join(_CHOICES)})(?![\w-]))(?:[^\s;)]*[\w%])?"
_PHRASE = re.compile(
    # A user's quoted text and a whole command line are left as they are.
    r"""(?<!\w)'[^']*'|"[^"]*"|\btandemcap [a-z]+ .*"""
    rf"|(?<![\w./-])(?:(?P<command>{'|'.join(COMMANDS)}) (?=--))?"
    rf"(?P<name>--[a-z-]*[a-z]|-o|NETWORK|FAMILY)(?![\w-])(?: (?P<value>{_VALUE}))?"
)


def _literal(value: str) -> str:
    if re.fullmatch(r"[A-Z]+", value):
        return "..."
    return value if re.fullmatch(r"-?\d+(\.\d+)?(e[-+]?\d+)?", value) else f'"{value}"'


def _as_keyword(phrase: re.Match[str]) -> str:
    name, value, command = phrase["name"], phrase["value"], phrase["command"]
    after = f" {value}" if value else ""
    if name == "--json":
        return f"to_dict(){after}"
    if name not in _OPTIONS:
        return phrase[0]
    option = _OPTIONS[name]
    keyword = keyword_of(option)
    if not name.startswith("-"):
        return keyword + after
    if not option.value_name:
        keyword += "=True"
    elif value or command:
        keyword, after = f"{keyword}={_literal(value or 'ANY')}", ""
    elif not phrase.string.startswith(":", phrase.end()):
        keyword = f"`{keyword}`"
    return (f"{command}({keyword})" if command else keyword) + after


def in_python(message: str) -> str:
    """With "add --max-duty 0.01" as "add max_duty=0.01", and so on."""
    return _PHRASE.sub(_as_keyword, message)
