"""Drives the installed kernel with Jupyter's own client. .ci/kernel runs it."""
import unittest

import nbformat
from jupyter_client.manager import start_new_kernel
from nbconvert import HTMLExporter
from nbconvert.preprocessors import ExecutePreprocessor

PATIENCE = 60  # seconds


class Kernel(unittest.TestCase):
    def setUp(self) -> None:
        self.manager, self.client = start_new_kernel(kernel_name="permrepl", startup_timeout=PATIENCE)
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.addCleanup(self.client.stop_channels)

    def run_cell(self, code: str, **options: bool) -> tuple[dict, list[dict]]:
        """Returns the reply, and the contents of the outputs."""
        messages: list[dict] = []
        reply = self.client.execute_interactive(code, output_hook=messages.append, timeout=PATIENCE, **options)
        return reply["content"], [m["content"] for m in messages if m["msg_type"] not in ("status", "execute_input")]

    def wait_for(self, kind: str) -> dict:
        while (message := self.client.get_iopub_msg(timeout=PATIENCE))["msg_type"] != kind:
            pass
        return message["content"]

    def test_outputs_keep_their_order(self) -> None:
        reply, outputs = self.run_cell('n = 3; print("a"); n / 4; print("b"); print("c")')
        self.assertEqual((reply["status"], reply["execution_count"]), ("ok", 1))
        self.assertEqual("".join(o.get("text") or o["data"]["text/latex"] for o in outputs), "a\n$\\frac{3}{4}$b\nc\n")
        self.assertEqual(self.run_cell("n", silent=True)[1], [])

    def test_tables_and_graphs_are_not_formulas(self) -> None:
        table, graph = (o["data"] for o in self.run_cell("cayley(S3); lattice(S3)")[1])
        self.assertEqual(set(table), {"text/plain", "text/html"})
        self.assertIn("<svg", graph["image/svg+xml"])

    def test_a_failure_gives_up_the_cells_that_wait(self) -> None:
        self.client.execute("while true { x = 1 }")
        self.client.execute("later = 1")
        progress = self.wait_for("display_data")
        self.manager.interrupt_kernel()
        while (update := self.wait_for("update_display_data"))["data"]:
            pass
        self.assertEqual(update["transient"], progress["transient"])
        replies = [self.client.get_shell_msg(timeout=PATIENCE)["content"]["status"] for _ in range(2)]
        self.assertEqual(replies, ["error", "aborted"])
        self.assertIn("unknown name later", self.run_cell("later")[0]["evalue"])

    def test_output_is_bounded(self) -> None:
        outputs = self.run_cell('line = text(1..2000); for n in 1..4000 { print(line) }')[1]
        self.assertLess(sum(len(o.get("text", "")) for o in outputs), 17 << 20)
        self.assertIn("left out", "".join(o["text"] for o in outputs if o.get("name") == "stderr"))

    def test_cursors_count_code_points(self) -> None:
        found = self.client.complete('"𝔾"; is_abel + 1', 12, reply=True, timeout=PATIENCE)["content"]
        self.assertEqual((found["matches"][0][:10], found["cursor_start"], found["cursor_end"]), ("is_abelian", 5, 12))
        self.run_cell("G = S4")
        for code, cursor, word in ('"𝔾"; orbit(G, 1)', 14, "orbit"), ("|G|", 2, "group"):
            self.assertIn(word, self.client.inspect(code, cursor, reply=True, timeout=PATIENCE)["content"]["data"]["text/plain"])

    def test_completeness(self) -> None:
        for code, status in ("1", "complete"), ("if true {", "incomplete"), ("1 )", "invalid"):
            self.client.is_complete(code)
            self.assertEqual(self.client.get_shell_msg(timeout=PATIENCE)["content"]["status"], status)

    def test_a_comm_is_closed(self) -> None:
        self.client.shell_channel.send(self.client.session.msg("comm_open", {"comm_id": "c", "target_name": "t", "data": {}}))
        self.assertEqual(self.wait_for("comm_close")["comm_id"], "c")

    def test_shutdown(self) -> None:
        self.assertTrue(self.client.hb_channel.is_beating())
        self.assertEqual(self.client.shutdown(reply=True, timeout=PATIENCE)["content"]["status"], "ok")
        self.assertEqual(self.manager.provisioner.process.wait(PATIENCE), 0)


class Notebook(unittest.TestCase):
    def test_nbconvert(self) -> None:
        cells = ["G<r, s> = D4", "cayley(G)", "explain(s * r * s)", "lattice(G)"]
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in cells])
        ExecutePreprocessor(kernel_name="permrepl", timeout=PATIENCE).preprocess(notebook)
        nbformat.validate(notebook)
        page, _ = HTMLExporter(template_name="basic").from_notebook_node(notebook)
        for markup in 'class="cayley"', "<math>", "<svg":
            self.assertIn(markup, page)


unittest.main()
