Attribute VB_Name = "PmxlPlanner"
' The planner's buttons. This hands Python the sheets that it asks for, and follows its steps.
Option Explicit
Option Private Module

' What was done, or "" if there was nothing to do. The action is "plan" or "report".
Public Function UpdatePlan(ByVal book As Workbook, ByVal pmFormulaCells As Collection, ByVal action As String) As String
    Dim outcome As String
    outcome = RunPlanner(book, pmFormulaCells, action)
    If outcome = "" Then Exit Function
    UpdatePlan = outcome & " "
    On Error Resume Next ' there may be no such cell, or it is protected; the status bar says the same
    book.Names("planner_status").RefersToRange.Value = "'" & outcome
End Function

Private Function RunPlanner(ByVal book As Workbook, ByVal pmFormulaCells As Collection, ByVal action As String) As String
    Dim outline As Variant, wanted As Variant, reply As Variant
    On Error GoTo failed
    outline = Array(action, NamesOf(book), SheetsOf(book, pmFormulaCells), book.ActiveSheet.Name)
    wanted = CallPython("planner_wants", outline)
    If Not IsArray(wanted) Then
        ' Where Python has failed, a workbook's PM_ formulas say so themselves.
        If pmFormulaCells.Count = 0 Or IsPlanner(book) Then RunPlanner = wanted
        Exit Function
    End If
    reply = CallPython("planner_press", WithSheets(outline, book, wanted))
    If IsArray(reply) Then RunPlanner = reply(0) & FollowSteps(book, reply) Else RunPlanner = reply
    Exit Function
failed:
    RunPlanner = MESSAGE_PREFIX & Err.Description
End Function

Private Function IsPlanner(ByVal book As Workbook) As Boolean
    On Error Resume Next
    IsPlanner = Not book.Names("planner_plan") Is Nothing
End Function

' A row for each name: the name, and what it refers to.
Private Function NamesOf(ByVal book As Workbook) As Variant
    Dim table() As Variant, i As Long
    ReDim table(0 To book.Names.Count, 0 To 1)
    For i = 1 To book.Names.Count
        table(i, 0) = book.Names(i).Name
        table(i, 1) = book.Names(i).RefersTo
    Next i
    NamesOf = table
End Function

' A row for each sheet: its name, whether it is visible, and whether it has a PM_ formula.
Private Function SheetsOf(ByVal book As Workbook, ByVal pmFormulaCells As Collection) As Variant
    Dim table() As Variant, i As Long, cell As Range
    ReDim table(0 To book.Worksheets.Count, 0 To 2)
    For i = 1 To book.Worksheets.Count
        table(i, 0) = book.Worksheets(i).Name
        table(i, 1) = IIf(book.Worksheets(i).Visible = xlSheetVisible, 1, 0)
        For Each cell In pmFormulaCells
            If cell.Worksheet.Name = table(i, 0) Then table(i, 2) = 1: Exit For
        Next cell
    Next i
    SheetsOf = table
End Function

' Python wants a list of sheets, each with the row from which it needs the formulas too, or 0.
Private Function WithSheets(ByRef outline As Variant, ByVal book As Workbook, ByRef wanted As Variant) As Variant
    Dim arguments() As Variant, i As Long, first As Long, sheet As Worksheet
    first = UBound(outline) + 1
    ReDim arguments(0 To first + UBound(wanted))
    For i = 0 To first - 1
        arguments(i) = outline(i)
    Next i
    For i = 0 To UBound(wanted) Step 2
        Set sheet = book.Worksheets(CStr(wanted(i)))
        Set arguments(first + i) = sheet.Cells
        If wanted(i + 1) > 0 Then arguments(first + i + 1) = FormulasFrom(sheet, wanted(i + 1))
    Next i
    WithSheets = arguments
End Function

' Empty where there is none.
Private Function FormulasFrom(ByVal sheet As Worksheet, ByVal firstRow As Long) As Variant
    Dim used As Range, rowCount As Long, block As Range
    Set used = sheet.UsedRange
    rowCount = used.Row + used.Rows.Count - firstRow
    If rowCount < 1 Then Exit Function
    Set block = sheet.Cells(firstRow, 1).Resize(rowCount, used.Column + used.Columns.Count - 1)
    On Error Resume Next ' a protected sheet may hide its formulas, and is not written to
    ' HasFormula is Null where only some cells have one.
    If IsNull(block.HasFormula) Or block.HasFormula Then FormulasFrom = block.Formula
End Function
