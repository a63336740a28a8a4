"""What the checks of coordinates, units and times share: the library in a Java process, and the public files."""

import argparse
import pathlib
import subprocess
import sys


class Refusal(Exception):
    pass


class Probe:
    def __init__(self, class_path):
        source = pathlib.Path(__file__).with_name("Probe.java")
        self.process = subprocess.Popen(["java", "-cp", class_path, str(source)], text=True,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def request(self, fields, cards):
        """Returns the words of the answer. Probe.java says what the fields are."""
        for key, value in cards.items():
            fields = fields + [key, type(value).__name__, str(value)]
        print("\t".join(fields), file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        if not answer:
            sys.exit(f"the Java process ended at {fields[:3]} with {cards}")
        if answer.startswith("!"):
            raise Refusal(answer[1:].strip())
        return answer.split()


def argument_parser(description):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--class-path", required=True)
    parser.add_argument("--shared", required=True)
    return parser


def public_files(shared):
    files = sorted(path for folder in ("corpus", "archives") for path in pathlib.Path(shared, folder).glob("*/**/*")
                   if path.is_file())
    if not files:
        print(f"SKIPPED: the public files, which are not in {shared}.")
    return files
