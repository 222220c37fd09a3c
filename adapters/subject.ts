/** What every toolchain takes and gives. */
import type { Contract } from "../spec/contract.ts";
import type { Format } from "../spec/formats.ts";
import type { Shape } from "../spec/shapes.ts";
import type { Abilities, CallDescription, Reply, Request } from "./protocol.ts";
import type { SubjectSource } from "./source.ts";

/** How to build and call a subject. Each is an option of `check` and a key of a claim in the config. */
export interface BuildOptions {
  /** "bits": the subject takes and returns unsigned integers that hold the format's bits. */
  operands?: "values" | "bits";
  /** The call, in the subject's language. With it the symbol may be empty. */
  call?: string;
  /** `VARIABLE:MASK`: where soft-float code keeps its invalid flag. */
  invalidFlag?: string;
  /** With a negative stride, the subject gets the lowest address (`blas`) or the first element. */
  negativeStrides?: "blas" | "first";
  /** Macros, each `NAME` or `NAME=VALUE`. */
  define?: string[];
  /** The `compile_commands.json` that has the file's flags. */
  compileCommands?: string;
  /** Cargo features. */
  features?: string[];
  /** Where the file's name does not tell. */
  language?: string;
  /** The compiler or interpreter, with any arguments that it always needs. */
  compiler?: string[];
  /** These replace the default flags. */
  buildFlags?: string[];
  include?: string[];
  /** Libraries, objects and linker flags. */
  libraries?: string[];
  classPath?: string[];
  /** The driver is started through this program. */
  runner?: string[];
  /** A program that speaks the process protocol itself. */
  command?: string[];
  /** The output of `lanes` may be one of its inputs. */
  inPlace?: boolean;
  /** What a JavaScript algorithm expects of its comparator. */
  comparator?: "less" | "three-way";
  /** Seconds that one call may take. */
  timeout?: number;
}

export interface SubjectRequest extends BuildOptions {
  /** The part before `#`, as typed: a path, or the name of a library, module or package. */
  file: string;
  symbol: string;
  /** Relative paths, those in flags too, start here. */
  directory: string;
  shape: Shape;
  format: Format;
  /** Which algorithm a template is. */
  algorithm: Contract["kind"];
  judgesFlags: boolean;
  /** Operands for the call sites of `constantSites`. Empty if none are wanted. */
  constants: readonly bigint[];
  /** No static library has a part in the verdict, so a linked program may be cached. */
  reusesLinks?: boolean;
  /** The first program will run for longer than the others take to build. */
  isLongRun?: boolean;
}

/** A running program that calls the subject. It takes one request at a time. */
export interface Driver {
  readonly abilities: Abilities;
  send(request: Request): Promise<Reply>;
  close(): void;
}

export type Role =
  /** The edge cases. The first program gets these and all others. */
  | "edges"
  /** It has the call sites of `constantSites`. */
  | "constants"
  /** It has a JIT: the edge cases come again after warm-ups. */
  | "warm-up";

/** One way to build or run the subject. */
export interface Program {
  /** Named in a witness: `-O0`. May be empty. */
  readonly condition: string;
  readonly roles: readonly Role[];
  /** Its compiler may fold a signalling NaN as if it were quiet, so that is only a hazard. */
  readonly foldsSignalingAsQuiet?: boolean;
  /** For one that may still be building. If that fails, a note for the verdict; it cannot start then. */
  readonly whyNotBuilt?: Promise<string | undefined>;
  start(): Promise<Driver>;
}

/** One build of the subject, with its entry points, as LLVM IR. */
export interface Listing {
  /** As in `Program`. */
  readonly condition: string;
  /** The compiler that wrote it, with its major version: `clang 19`, `rustc 1.95`. */
  readonly producer: string;
  readonly text: string;
}

export interface Subject extends Readonly<CallDescription> {
  readonly language: string;
  /** Of the toolchain. A driver's greeting may add its library's. */
  readonly version?: string;
  readonly buildFlags?: string[];
  readonly programs: readonly Program[];
  /** What could not be built or seen. */
  readonly notes?: readonly string[];
  /** For `--depth proof`: each build that has the role `edges`. Nothing is compiled before. */
  listings?(): Promise<Listing[]>;
  /** For `--depth proof`: the paths of the subject's module, and of the one that calls it. */
  readonly wasmModules?: { readonly subject: string; readonly glue: string };
  /** Absent where no program but a driver can call it. */
  readonly source?: SubjectSource;
  /** Removes temporary files. */
  close?(): void;
}

export type Toolchain = (request: SubjectRequest) => Promise<Subject>;
