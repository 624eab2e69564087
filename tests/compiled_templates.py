"""Jinja's templates, compiled once for all the tests of a process."""

import jinja2


class CompiledTemplates(jinja2.BytecodeCache):
    """Keeps only the code of a template, which Jinja uses again if the file's path and its text are the same."""

    def __init__(self):
        self.stored = {}

    def load_bytecode(self, bucket):
        if bucket.key in self.stored:
            bucket.bytecode_from_string(self.stored[bucket.key])

    def dump_bytecode(self, bucket):
        self.stored[bucket.key] = bucket.bytecode_to_string()


def compile_each_template_once(monkeypatch):
    """Every desk and every site makes a Jinja environment of its own, which would compile the same files again."""
    compiled = CompiledTemplates()
    usual_load = jinja2.BaseLoader.load

    def load(loader, environment, *arguments, **options):
        environment.bytecode_cache = compiled
        return usual_load(loader, environment, *arguments, **options)

    monkeypatch.setattr(jinja2.BaseLoader, "load", load)
