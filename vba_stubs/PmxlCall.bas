Attribute VB_Name = "PmxlCall"
' What every stub does: turn ranges into values, call Python, and turn a failure into a message.
Option Explicit
Option Private Module

Public Const MESSAGE_PREFIX As String = "#PM! "
Private Const LONGEST_MESSAGE As Long = 254
' Excel and Python each hold a copy of the cells. Calc's bridge has the same limit.
Private Const MOST_CELLS As Long = 20000000

Public Function CallPython(ByVal functionName As String, arguments As Variant) As Variant
    Dim values() As Variant, i As Long, remedy As String
    On Error GoTo failed
    ReDim values(0 To UBound(arguments))
    For i = 0 To UBound(arguments)
        remedy = functionName & " cannot read argument " & (i + 1) & ". Check its cells."
        If IsObject(arguments(i)) Then
            values(i) = ValuesIn(arguments(i))
        ElseIf Not IsMissing(arguments(i)) Then ' what is left out goes as a blank
            values(i) = arguments(i)
        End If
    Next i
    remedy = "Python could not be started, or did not answer. Run ""pmxl doctor"" in a command prompt."
    CallPython = XLPy.CallUDF("pmxl.hosts.excel.udfs", functionName, values)
    Exit Function
failed:
    ' Only the first line: a traceback or a command line may follow it.
    CallPython = Left$(MESSAGE_PREFIX & remedy & " " & Split(Err.Description & vbLf, vbLf)(0), LONGEST_MESSAGE)
End Function

Private Function ValuesIn(ByVal block As Range) As Variant
    Dim sheet As Worksheet, used As Range, rowCount As Long, columnCount As Long
    ' Value would give the first area and drop the others.
    If block.Areas.Count > 1 Then Err.Raise 1000, "pmxl", "It has several areas: give one block."
    Set sheet = block.Worksheet
    rowCount = block.Rows.Count
    columnCount = block.Columns.Count
    If rowCount = sheet.Rows.Count Or columnCount = sheet.Columns.Count Then
        ' Whole columns or rows end where the sheet's contents do.
        Set used = sheet.UsedRange
        rowCount = Within(used.Row + used.Rows.Count - block.Row, rowCount)
        columnCount = Within(used.Column + used.Columns.Count - block.Column, columnCount)
    End If
    If CDbl(rowCount) * columnCount > MOST_CELLS Then Err.Raise 1000, "pmxl", _
        sheet.Name & ": " & rowCount & " rows of " & columnCount & " cells are over the limit of " & _
        MOST_CELLS & " cells. Press Ctrl+End there, and delete the rows and columns beyond your data."
    ValuesIn = ExactValues(block.Resize(rowCount, columnCount))
End Function

Private Function ExactValues(ByVal block As Range) As Variant
    Dim values As Variant, onlyCell(1 To 1, 1 To 1) As Variant
    values = block.Value
    If IsArray(values) Then
        MakeExact values, block
        ExactValues = values
    Else
        onlyCell(1, 1) = values
        values = onlyCell
        MakeExact values, block
        ExactValues = values(1, 1)
    End If
End Function

' Value2 would let a date pass for a number of hours. But Value rounds currency to four decimals,
' gives a duration such as 12:30 in days, and makes a date of one whose format also shows days.
Private Sub MakeExact(ByRef values As Variant, ByVal block As Range)
    Dim r As Long, c As Long
    For c = 1 To UBound(values, 2)
        ReadTimes values, block, c, 1, UBound(values, 1)
        For r = 1 To UBound(values, 1)
            Select Case VarType(values(r, c))
                Case vbCurrency
                    values(r, c) = block.Cells(r, c).Value2
                Case vbDate ' Excel's calendar and VBA's differ by a day at their start
                    If CDbl(values(r, c)) < 2 Then
                        If block.Cells(r, c).Value2 < 1 Then values(r, c) = DurationText(block.Cells(r, c).Value2)
                    End If
            End Select
        Next r
    Next c
End Sub

Private Function Within(ByVal wanted As Long, ByVal most As Long) As Long
    Within = IIf(wanted < 1, 1, IIf(wanted > most, most, wanted))
End Function
