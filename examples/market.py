"""A connection to `mechsim env`, through which a Python program plays agent 0 of a scenario."""

import json
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
BESIDE = HERE.parent / "dist/src/cli/main.js"
MECHSIM = ["node", str(BESIDE)] if BESIDE.exists() else ["mechsim"]


class Market:
    def __init__(self, scenario=HERE / "first-price.yaml", *flags):
        command = [*MECHSIM, "env", str(scenario), "--agents", "0", *flags]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(self, **line):
        print(json.dumps(line), file=self.process.stdin, flush=True)
        answer = json.loads(self.process.stdout.readline())
        if "error" in answer:
            raise RuntimeError(answer["error"])
        return answer

    def close(self):
        self.process.stdin.close()
        self.process.wait()
