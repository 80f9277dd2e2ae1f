"""The command line's options under their Python names, also inside the program's messages."""

from keyword import iskeyword

from . import _core

COMMANDS = {command.name: command for command in _core.commands()}


def keyword_of(option: _core.Option) -> str:
    return option.keyword + "_" if iskeyword(option.keyword) else option.keyword


def operands_of(command: _core.Command) -> list[_core.Option]:
    return [command.operand] if command.operand else []


def _literal(value: str | None) -> str:
    if value is None or (value.isalpha() and value.isupper()):
        return "..."
    try:
        float(value)
    except ValueError:
        return f'"{value}"'
    return value


def _spelled(mention: _core.Mention, is_heading: bool) -> str:
    option, keyword = mention.option, keyword_of(mention.option)
    if option.name == "--json":
        return "to_dict()"
    if option.is_flag:
        keyword += "=True"
    elif mention.value or mention.command:
        keyword += f"={_literal(mention.value)}"
    elif option.value_name and not is_heading:
        keyword = f"`{keyword}`"
    return f"{mention.command}({keyword})" if mention.command else keyword


def in_python(text: str, users_text: _core.UsersText) -> str:
    """With "add --max-duty 0.01" as "add max_duty=0.01", and so on."""
    parts = users_text.message(text)
    return "".join(
        part if isinstance(part, str) else _spelled(part, str(following).startswith(":"))
        for part, following in zip(parts, [*parts[1:], ""])
    )
