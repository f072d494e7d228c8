"""Times sqlglot's lineage. Reads [{sql, dialect, schema}] as JSON, and prints the CPU seconds and the failures."""

import json
import logging
import sys
import time

from sqlglot.lineage import lineage

logging.disable(logging.CRITICAL)
models = json.load(sys.stdin)
failed = 0
start = time.process_time()
for model in models:
    try:
        # With no column named, one call traces them all.
        lineage(None, model["sql"], schema=model["schema"], dialect=model["dialect"], trim_selects=False, copy=False)
    except Exception:
        failed += 1
json.dump({"seconds": time.process_time() - start, "failed": failed}, sys.stdout)
