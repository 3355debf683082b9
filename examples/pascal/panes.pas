{ Plans a glass order and lists its cuts. The declarations follow edgecut.h. }
program Panes;
{$IFDEF FPC}{$MODE DELPHI}{$PACKRECORDS C}{$ELSE}{$APPTYPE CONSOLE}{$ENDIF}

uses SysUtils;

const
  EdgeCut = {$IFDEF MSWINDOWS}'edgecut.dll'{$ELSE}'edgecut'{$ENDIF};
  EDGECUT_OK = 0;
  EDGECUT_UNLIMITED = -1;
  Directions: array[1..2] of string = ('vertical', 'horizontal');

type
  TEdgeCutCut = record
    StructSize: UInt32;
    Direction, Stage, Reserved: Int32;
    X, Y, Length: Double;
  end;

function edgecut_last_error: PAnsiChar; cdecl; external EdgeCut;
function edgecut_problem_new(out Problem: Pointer): Int32; cdecl; external EdgeCut;
function edgecut_problem_free(Problem: Pointer): Int32; cdecl; external EdgeCut;
function edgecut_problem_set_min_waste(Problem: Pointer; MinWaste: Double): Int32; cdecl; external EdgeCut;
function edgecut_problem_add_stock(Problem: Pointer; Id: PAnsiChar; Width, Height: Double; Quantity: Int64;
  Index: PNativeUInt): Int32; cdecl; external EdgeCut;
function edgecut_problem_add_piece(Problem: Pointer; Id: PAnsiChar; Width, Height: Double; Quantity: Int64;
  Index: PNativeUInt): Int32; cdecl; external EdgeCut;
function edgecut_solve(Problem, Options: Pointer; out Plan: Pointer): Int32; cdecl; external EdgeCut;
function edgecut_plan_cut(Plan: Pointer; Pattern, Index: NativeUInt; var Cut: TEdgeCutCut): Int32; cdecl;
  external EdgeCut;
function edgecut_plan_free(Plan: Pointer): Int32; cdecl; external EdgeCut;

procedure Check(Status: Int32);
begin
  if Status <> EDGECUT_OK then raise Exception.Create(string(UTF8String(edgecut_last_error)));
end;

var
  Problem, Plan: Pointer;
  Cut: TEdgeCutCut;
  Index: NativeUInt;
begin
  Plan := nil;
  Check(edgecut_problem_new(Problem));
  try
    Check(edgecut_problem_set_min_waste(Problem, 20));
    Check(edgecut_problem_add_stock(Problem, 'float 4', 6000, 3210, EDGECUT_UNLIMITED, nil));
    Check(edgecut_problem_add_piece(Problem, 'window', 1180, 1420, 6, nil));
    Check(edgecut_problem_add_piece(Problem, 'fanlight', 880.5, 410, 4, nil));
    Check(edgecut_solve(Problem, nil, Plan));

    Cut.StructSize := SizeOf(Cut);
    Index := 0;
    while edgecut_plan_cut(Plan, 0, Index, Cut) = EDGECUT_OK do
    begin
      WriteLn('stage ', Cut.Stage, ': ', Directions[Cut.Direction], ' from ', Cut.X:0:1, ', ', Cut.Y:0:1);
      Inc(Index);
    end;
  finally
    edgecut_plan_free(Plan);
    edgecut_problem_free(Problem);
  end;
end.
