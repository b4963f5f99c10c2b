import ast
from collections import Counter

from workflow_runs import CHECKOUT


def test_no_two_classes_share_a_name():
    modules = [ast.parse(path.read_bytes()) for path in CHECKOUT.glob("src/lifetest/**/*.py")]
    classes = [node for tree in modules for node in tree.body if isinstance(node, ast.ClassDef)]
    counts = Counter(node.name for node in classes)
    assert len(counts) > 100
    assert [name for name, count in counts.items() if count > 1] == []
