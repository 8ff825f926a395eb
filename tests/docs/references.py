"""What pages refer to must exist: links, headings, paths in the project, and names in its code."""

import functools
import re
from pathlib import Path

FOLDERS = ("core", "linalg", "io", "tests", "bench", "docs", "examples", ".ci")
FENCED = re.compile(r"^ *```.*?^ *```", re.M | re.S)
CODE_SPAN = re.compile(r"`([^`\n]+)`")
LINK = re.compile(r'\]\(([^)\s]+)(?: "[^"]*")?\)|<(?:img|a) [^>]*(?:src|href)="([^"]+)"')
PATH = re.compile(rf"(?<![\w./-])(?:{'|'.join(map(re.escape, FOLDERS))})/[\w./*{{}},\[\]-]*")
NAME = re.compile(r"\b(?:vax|VAX)_\w*[A-Za-z0-9]\b")
PLACEHOLDER = re.compile(r"\b(?:NAME|FILE|FOLDER|X)\b|_NAME")


def blank_fences(text):
    """The text without its fenced blocks, on the same lines."""
    return FENCED.sub(lambda block: "\n" * block[0].count("\n"), text)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", blank_fences(page.read_text("utf-8")), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def link_exists(page, link):
    if re.match(r"[a-z]+:", link):
        return True  # the test uses no network
    file, _, anchor = link.partition("#")
    target = page.parent / file if file else page
    return target.exists() and (not anchor or target.suffix != ".md" or anchor in anchors(target))


def path_exists(path):
    """It may have wildcards and {a,b}, and may leave out a file's extension."""
    choice = re.search(r"{([^{}]*)}", path)
    if choice:
        return all(path_exists(path.replace(choice[0], one, 1)) for one in choice[1].split(","))
    path = path.rstrip("/.,")
    return any(Path().glob(path)) or any(Path().glob(path + ".*"))


def source_files():
    files = (file for folder in FOLDERS for file in Path(folder).rglob("*"))
    return [file for file in files if file.suffix in (".c", ".h", ".mk")]


@functools.lru_cache(maxsize=None)
def names_in_code():
    return {name for file in source_files() for name in NAME.findall(file.read_text("utf-8"))}


def broken_references(page):
    """Yields a line number and a complaint for each."""
    text = page.read_text("utf-8")
    for number, line in enumerate(blank_fences(text).splitlines(), 1):
        for link in map("".join, LINK.findall(CODE_SPAN.sub("", line))):
            if not link_exists(page, link):
                yield number, f"the link to {link} leads nowhere"
        for path in PATH.findall(" ".join(CODE_SPAN.findall(line))):
            if not PLACEHOLDER.search(path) and not path_exists(path):
                yield number, f"there is no {path}"
    for number, line in enumerate(text.splitlines(), 1):
        for name in set(NAME.findall(line)) - names_in_code():
            yield number, f"the code has no {name}"


def missing_pages():
    """Yields a complaint for each page that a comment or a message names in vain."""
    for file in source_files():
        for page in set(re.findall(r"\bdocs/[\w/-]+\.md", file.read_text("utf-8"))):
            if not Path(page).exists():
                yield f"{file}: there is no {page}"
