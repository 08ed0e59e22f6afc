// What the page and the engine say to each other. ../../protocol.go has the meaning of each field.

interface Ask {
  Op: string;
  Text?: string;
  After?: string;
  Name?: string;
  /** In base 64. */
  Data?: string;
  Step?: number;
  Result?: number;
  Figure?: number;
  Row?: number;
  Column?: number;
}

interface Told {
  ID?: number;
  Kind: "step" | "value" | "printed" | "notice" | "warning" | "progress" | "file" | "journal" | "done";
  Text?: string;
  Name?: string;
  HTML?: string;
  Remark?: string;
  Aside?: string;
  Result?: number;
  Formats?: string[];
  Shortened?: boolean;
  View?: boolean;
  /** In base 64. */
  Data?: string;
  Fresh?: boolean;
  Progress?: Progress;
  Fault?: Fault;
  Reading?: Reading;
  Offer?: Offer;
  State?: State;
  Steps?: Step[];
  Lessons?: { Name: string; Title: string; Text: string }[];
  Tips?: { Code: string; Purpose: string }[];
  Names?: { Name: string; Summary: string }[];
}

interface Progress { Visible: boolean; Clock: string; Label: string; Count: string; Counted: boolean; Share: number }

interface Fault {
  Message: string;
  Place?: string;
  Typed?: boolean;
  Line?: string;
  Underline?: string;
  Callers?: string[] | null;
  Hint?: string;
  Interrupted?: boolean;
}

interface Span { Text: string; Class: string }

interface Reading {
  Spans: Span[] | null;
  Unfinished: boolean;
  Indent: string;
  Call: { Name: string; Params: string[] | null; Summary: string };
  Param: number;
}

interface Candidate { Text: string; Label: string; Summary: string }

interface Offer { Typed: string; Shared: string; Candidates: Candidate[] | null }

interface State { LeftToRight: boolean; Theme: string; Names: number }

interface Block { Kind: "prose" | "heading" | "item" | "verbatim"; Pieces: string[] }

interface Step { Caption: Block[] | null; Code: string; Spans: Span[] | null }

/** From Go's wasm_exec.js, which comes before worker.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
