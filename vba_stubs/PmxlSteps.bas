Attribute VB_Name = "PmxlSteps"
' Follows the steps of Python's reply. pmxl/workbooks/planner/steps.py says what each one means.
Option Explicit
Option Private Module

' The reply is one list: the outcome, and then the steps. These count from the start of a step.
Private Const SHEET_AT As Long = 1
Private Const ROW_AT As Long = 2
Private Const COLUMN_AT As Long = 3
Private Const HEIGHT_AT As Long = 4
Private Const WIDTH_AT As Long = 5
Private Const TEXT_AT As Long = 6
Private Const CELLS_AT As Long = 7 ' only in a step that writes, row by row

' Nothing is written until all is known to fit. Gives a sentence to add to the outcome.
Public Function FollowSteps(ByVal book As Workbook, ByRef reply As Variant) As String
    Dim starts As Collection, start As Variant, at As Long
    Set starts = New Collection
    at = 1
    Do While at <= UBound(reply)
        starts.Add at
        If reply(at) = "write" Or reply(at) = "stamp" Then CheckRoom PlaceOf(book, reply, at)
        at = at + CELLS_AT + IIf(reply(at) = "write", reply(at + HEIGHT_AT) * reply(at + WIDTH_AT), 0)
    Loop
    Application.EnableCancelKey = xlDisabled ' Esc would leave the tables of two runs side by side
    For Each start In starts
        FollowSteps = FollowSteps & Follow(book, reply, start)
    Next start
    Application.EnableCancelKey = xlErrorHandler
End Function

Private Function Follow(ByVal book As Workbook, ByRef reply As Variant, ByVal at As Long) As String
    Dim place As Range, text As String
    text = reply(at + TEXT_AT)
    If reply(at + SHEET_AT) <> "" Then Set place = PlaceOf(book, reply, at)
    Select Case reply(at)
        Case "write"
            place.Value = Unpacked(reply, at)
        Case "stamp"
            place.Value = Now
        Case "name"
            book.Names(text).RefersTo = "='" & Replace(place.Worksheet.Name, "'", "''") & "'!" & place.Address
        Case "show", "select"
            BringOut place, reply(at) = "select"
        Case "open"
            Workbooks.Add text
            Discard text
        Case "keep"
            Follow = " The report is saved as " & KeepBeside(book, text) & "."
            Discard text
    End Select
End Function

Private Function PlaceOf(ByVal book As Workbook, ByRef reply As Variant, ByVal at As Long) As Range
    Dim sheet As Worksheet, corner As Range
    Set sheet = book.Worksheets(CStr(reply(at + SHEET_AT)))
    Set corner = sheet.Cells(reply(at + ROW_AT) + 1, reply(at + COLUMN_AT) + 1)
    ' A sheet of an .xls file is smaller than Python takes it to be.
    Set PlaceOf = corner.Resize(Least(reply(at + HEIGHT_AT), sheet.Rows.Count), Least(reply(at + WIDTH_AT), sheet.Columns.Count))
End Function

Private Function Least(ByVal first As Long, ByVal second As Long) As Long
    Least = IIf(first < second, first, second)
End Function

' Excel reads written text as if it were typed: 007 as 7, 1/2 as a date, =SUM(A1) as a formula.
Private Function Unpacked(ByRef reply As Variant, ByVal start As Long) As Variant
    Dim values() As Variant, r As Long, c As Long, at As Long
    ReDim values(1 To reply(start + HEIGHT_AT), 1 To reply(start + WIDTH_AT))
    at = start + CELLS_AT
    For r = 1 To UBound(values, 1)
        For c = 1 To UBound(values, 2)
            If VarType(reply(at)) <> vbString Then
                values(r, c) = reply(at)
            ElseIf reply(at) <> "" Then
                values(r, c) = "'" & reply(at)
            End If
            at = at + 1
        Next c
    Next r
    Unpacked = values
End Function

Private Sub BringOut(ByVal place As Range, ByVal andSelect As Boolean)
    On Error Resume Next ' the workbook's structure may be protected
    place.Worksheet.Visible = xlSheetVisible
    If andSelect Then Application.Goto Reference:=place
End Sub

' A workbook that is new, or kept on the web, has no folder.
Private Function KeepBeside(ByVal book As Workbook, ByVal path As String) As String
    Dim files As Object, folder As String
    Set files = CreateObject("Scripting.FileSystemObject")
    folder = book.Path
    If Not files.FolderExists(folder) Then folder = Application.DefaultFilePath
    KeepBeside = files.BuildPath(folder, files.GetFileName(path))
    files.CopyFile path, KeepBeside, False
End Function

Private Sub Discard(ByVal path As String)
    Dim files As Object
    Set files = CreateObject("Scripting.FileSystemObject")
    On Error Resume Next ' it is among the temporary files
    files.DeleteFile path
End Sub

Private Sub CheckRoom(ByVal place As Range)
    Dim sheet As Worksheet
    Set sheet = place.Worksheet
    If sheet.ProtectContents Then Refuse "The sheet " & sheet.Name & " is protected. Unprotect it"
    If place.Count = 1 Then Exit Sub ' it may be a caption, which is merged
    ' Excel misplaces an array that is written over filtered rows.
    If sheet.FilterMode Then Refuse "The sheet " & sheet.Name & " is filtered. Clear the filter"
    ' MergeCells is Null where only some are merged.
    If IsNull(place.MergeCells) Or place.MergeCells Then
        Refuse "The new table needs " & sheet.Name & "!" & place.Address(False, False) & ", where cells are merged. Unmerge them"
    End If
End Sub

Private Sub Refuse(ByVal causeAndRemedy As String)
    Err.Raise 1000, "pmxl", causeAndRemedy & ", then press the button again."
End Sub
