{ A host with floating-point traps on, as older Delphi has them. Solves each job named on its command line,
  and fails if the library sets a trap off or leaves the traps changed. }
program Traps;
{$MODE DELPHI}

uses Classes, Math, SysUtils;

const
  EdgeCut = 'edgecut';
  Refusals = [4, 7]; { EDGECUT_INVALID_INPUT, EDGECUT_LIMIT_EXCEEDED }
  DelphiMask = [exDenormalized, exUnderflow, exPrecision];

function edgecut_last_error: PAnsiChar; cdecl; external EdgeCut;
function edgecut_options_new(out Options: Pointer): Int32; cdecl; external EdgeCut;
function edgecut_options_set_effort(Options: Pointer; Effort: Double): Int32; cdecl; external EdgeCut;
function edgecut_options_set_threads(Options: Pointer; Threads: Int32): Int32; cdecl; external EdgeCut;
function edgecut_options_set_progress(Options, Callback, UserData: Pointer): Int32; cdecl; external EdgeCut;
function edgecut_problem_new(out Problem: Pointer): Int32; cdecl; external EdgeCut;
function edgecut_problem_set_kerf(Problem: Pointer; Kerf: Double): Int32; cdecl; external EdgeCut;
function edgecut_solve_json(Job: Pointer; Size: NativeUInt; Options: Pointer; out Plan: Pointer): Int32; cdecl;
  external EdgeCut;
function edgecut_buffer_free(Buffer: Pointer): Int32; cdecl; external EdgeCut;

var
  Zero: Double = 0;
  Reports: Integer = 0;

procedure Expect(Holds: Boolean; const What: string);
begin
  if Holds then Exit;
  WriteLn('not true: ', What, '; last error: ', edgecut_last_error);
  Halt(1);
end;

procedure ExpectTrapsOn(const When: string);
begin
  Expect(GetExceptionMask = DelphiMask, 'the x87 mask is unchanged ' + When);
  try
    Expect(1 / Zero < 0, 'division by zero traps ' + When);
  except
    on EZeroDivide do;
  end;
end;

function Report(Progress, UserData: Pointer): Int32; cdecl;
begin
  ExpectTrapsOn('in the callback');
  Inc(Reports);
  Result := 0;
end;

const
  Hostile: array[1..4] of Double = (NaN, Infinity, NegInfinity, 1e308);
var
  Options, Problem, Plan: Pointer;
  Job: TMemoryStream;
  At: Integer;
begin
  SetExceptionMask(DelphiMask);
  ExpectTrapsOn('at the start');
  Expect(edgecut_options_new(Options) + edgecut_problem_new(Problem) = 0, 'handles are made');
  for At := Low(Hostile) to High(Hostile) do
  begin
    Expect(edgecut_problem_set_kerf(Problem, Hostile[At]) in Refusals, 'the kerf is refused');
    Expect(edgecut_options_set_effort(Options, Hostile[At]) in Refusals, 'the effort is refused');
  end;
  ExpectTrapsOn('after refused calls');

  Expect(edgecut_options_set_effort(Options, 0.05) + edgecut_options_set_threads(Options, 2) +
    edgecut_options_set_progress(Options, @Report, nil) = 0, 'options are set');
  Job := TMemoryStream.Create;
  for At := 1 to ParamCount do
  begin
    Job.LoadFromFile(ParamStr(At));
    Reports := 0;
    Expect(edgecut_solve_json(Job.Memory, Job.Size, Options, Plan) = 0, ParamStr(At) + ' is solved');
    Expect(Reports > 0, 'the callback is called');
    ExpectTrapsOn('after ' + ParamStr(At));
    edgecut_buffer_free(Plan);
  end;
  Job.Free;
  WriteLn(ParamCount, ' jobs solved with traps on');
end.
