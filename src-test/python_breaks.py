"""Prints what would stop a program written against one version of the package from working with another.

Usage: python_breaks.py OLD_PACKAGE NEW_PACKAGE. It reads the source, so it needs none of the package's libraries.
"""

import ast
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Argument:
    position: int | None
    by_keyword: bool
    default: str | None

    def __str__(self) -> str:
        place = "by keyword" if self.position is None else f"argument {self.position}"
        only = "" if self.by_keyword else " with no keyword"
        return place + only + ("" if self.default is None else f", default {self.default}")

    def serves_calls_of(self, old: "Argument") -> bool:
        return (
            old.position in (None, self.position)
            and old.default in (None, self.default)
            and (self.by_keyword or not old.by_keyword)
        )


Entries = Iterator[tuple[str, str | Argument]]
"""Each offered name, with what it is."""


class Module:
    def __init__(self, package: Path, name: str) -> None:
        self.package = package
        self.body = ast.parse((package / f"{name}.py").read_text(encoding="utf-8")).body

    def find(self, name: str) -> tuple["Module", ast.AST] | None:
        """Where a name is defined, through aliases and imports within the package."""
        for node in self.body:
            match node:
                case ast.FunctionDef() | ast.ClassDef() if node.name == name:
                    return self, node
                case ast.Assign([ast.Name(target)], value) | ast.AnnAssign(ast.Name(target), _, value) if (
                    target == name
                ):
                    return self.find(value.id) if isinstance(value, ast.Name) else (self, value)
                case ast.ImportFrom(module, aliases, level) if module and (level or module.startswith("tickwatt.")):
                    for alias in aliases:
                        if (alias.asname or alias.name) == name:
                            return Module(self.package, module.removeprefix("tickwatt.")).find(alias.name)
        return None

    def offered(self, prefix: str) -> Entries:
        listed = self.find("__all__")
        for name in ast.literal_eval(listed[1]) if listed else []:
            match self.find(name):
                case (module, ast.ClassDef() as node):
                    yield f"{prefix}.{name}", "a class"
                    yield from module.members(f"{prefix}.{name}", node)
                case (module, ast.FunctionDef() as node):
                    yield from module.function(f"{prefix}.{name}", node, bound=False)
                case (_, _):
                    yield f"{prefix}.{name}", "a value"

    def members(self, path: str, kind: ast.ClassDef) -> Entries:
        """Inherited ones first, so that its own replace them, with their arguments."""
        own = {f"{path}.{node.name}" for node in kind.body if isinstance(node, ast.FunctionDef)}
        for base in kind.bases:
            name = ast.unparse(base).partition("[")[0]
            if is_public(name):
                yield f"{path} extends {name}", "a base"
            match self.find(name):
                case (module, ast.ClassDef() as parent):
                    yield from (
                        entry for entry in module.members(path, parent) if entry[0].partition("(")[0] not in own
                    )
        for node in kind.body:
            match node:
                case ast.AnnAssign(ast.Name(name)) | ast.Assign([ast.Name(name)]) if is_public(name):
                    yield f"{path}.{name}", "an attribute"
                case ast.FunctionDef(name) if is_public(name) and is_decorated(node, "property"):
                    yield f"{path}.{name}", "an attribute"
                case ast.FunctionDef(name) if is_public(name):
                    yield from self.function(f"{path}.{name}", node, bound=not is_decorated(node, "staticmethod"))
        for node in ast.walk(kind):
            match node:
                case ast.Attribute(ast.Name("self"), name, ast.Store()) if is_public(name):
                    yield f"{path}.{name}", "an attribute"
        if is_decorated(kind, "dataclass"):
            yield from self.fields(f"{path}.__init__", kind)

    def fields(self, path: str, kind: ast.ClassDef) -> Entries:
        """As the arguments of a data class's constructor."""
        yield path, "a function"
        keyword_only = is_decorated(kind, "kw_only=True")
        for position, node in enumerate((node for node in kind.body if isinstance(node, ast.AnnAssign)), start=1):
            if ast.unparse(node.annotation) == "KW_ONLY":
                keyword_only = True
                continue
            default = node.value
            if isinstance(default, ast.Call) and ast.unparse(default.func) == "field":
                default = next((word.value for word in default.keywords if str(word.arg).startswith("default")), None)
            place = None if keyword_only else position
            yield f"{path}({ast.unparse(node.target)})", Argument(place, True, self.value(default))

    def function(self, path: str, node: ast.FunctionDef, bound: bool) -> Entries:
        yield path, "a function"
        signature = node.args
        positional = [*signature.posonlyargs, *signature.args]
        defaults = [*[None] * (len(positional) - len(signature.defaults)), *signature.defaults]
        pairs = list(zip(positional, defaults, strict=True))
        for position, (argument, default) in enumerate(pairs[1:] if bound else pairs, start=1):
            yield f"{path}({argument.arg})", Argument(position, argument in signature.args, self.value(default))
        for argument, default in zip(signature.kwonlyargs, signature.kw_defaults, strict=True):
            yield f"{path}({argument.arg})", Argument(None, True, self.value(default))
        for stars, rest in (("*", signature.vararg), ("**", signature.kwarg)):
            if rest:
                yield f"{path}({stars})", "the other arguments"

    def value(self, default: ast.expr | None) -> str | None:
        """A constant stands for its value, which may change under the same name."""
        found = self.find(default.id) if isinstance(default, ast.Name) else None
        return default and ast.unparse(found[1] if found else default)


def is_public(name: str) -> bool:
    """Those that begin and end with an underscore are called by Python or a notebook."""
    return name != "_" and (not name.startswith("_") or name.endswith("_"))


def is_decorated(node: ast.FunctionDef | ast.ClassDef, word: str) -> bool:
    return any(word in ast.unparse(decorator) for decorator in node.decorator_list)


def offered(package: Path) -> dict[str, str | Argument]:
    entries: dict[str, str | Argument] = {}
    for file in sorted(package.glob("*.py")):
        if is_public(file.stem):
            prefix = "tickwatt" if file.stem == "__init__" else f"tickwatt.{file.stem}"
            entries.update(Module(package, file.stem).offered(prefix))
    return entries


def breaks(old: dict[str, str | Argument], new: dict[str, str | Argument]) -> Iterator[str]:
    for name, then in old.items():
        now = new.get(name)
        if now is None:
            yield f"{name} is gone"
        elif not (
            now.serves_calls_of(then) if isinstance(now, Argument) and isinstance(then, Argument) else now == then
        ):
            yield f"{name} was {then} and is {now}"
    for name, now in new.items():
        of_old_function = name.partition("(")[0] in old
        if name not in old and of_old_function and isinstance(now, Argument) and now.default is None:
            yield f"{name} is new and has no default"


if __name__ == "__main__":
    for line in breaks(offered(Path(sys.argv[1])), offered(Path(sys.argv[2]))):
        print(line)
