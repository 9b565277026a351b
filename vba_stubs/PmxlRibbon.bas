Attribute VB_Name = "PmxlRibbon"
' The buttons of customUI.xml.
Option Explicit

Public Sub PmxlOnRecalculate(ByVal control As IRibbonControl)
    PmxlRecalculateIntervals
End Sub

Public Sub PmxlOnReport(ByVal control As IRibbonControl)
    PressButton "report"
End Sub

' Opens an unsaved copy of the workbook that the button's tag names.
Public Sub PmxlOnOpen(ByVal control As IRibbonControl)
    Dim book As Workbook
    On Error GoTo failed
    Set book = Workbooks.Add(XLPy.UserFile(control.Tag))
    If PmFormulas(book).Count > 0 Then Refresh book, action:=""
    Exit Sub
failed:
    MsgBox control.Tag & " cannot be opened. Run ""pmxl doctor"" in a command prompt." & vbLf & vbLf & Err.Description, vbExclamation, "pmxl"
End Sub

Public Sub PmxlRecalculateIntervals()
    PressButton "plan"
End Sub

Private Sub PressButton(ByVal action As String)
    If ActiveWorkbook Is Nothing Then
        PmxlStatusBar.Report "Open a workbook, or press Enable Editing, first."
    Else
        Refresh ActiveWorkbook, action
    End If
End Sub

' With no action, only the formulas are recalculated.
Private Sub Refresh(ByVal book As Workbook, ByVal action As String)
    Dim calculation As Long, cancelKey As Long, alerts As Boolean
    Dim formulas As Collection, mended As String, outcome As String
    calculation = Application.Calculation
    cancelKey = Application.EnableCancelKey
    alerts = Application.DisplayAlerts
    On Error GoTo failed
    Application.EnableCancelKey = xlErrorHandler ' so that Esc too leads to restore
    Application.Calculation = xlCalculationManual
    Application.DisplayAlerts = False
    Application.Cursor = xlWait
    PmxlStatusBar.Report "Working..."
    XLPy.TryAgain
    mended = MendLinks(book)
    Application.CalculateFull
    Set formulas = PmFormulas(book)
    mended = mended & MendNames(formulas)
    ' The plan comes after the formulas that its inputs may hold, and before those that read it.
    If action <> "" Then outcome = UpdatePlan(book, formulas, action)
    Application.Calculate
    outcome = outcome & "PM_ formulas recalculated: " & formulas.Count & "." & mended & Problems(formulas)
restore:
    On Error Resume Next
    Application.Cursor = xlDefault
    Application.DisplayAlerts = alerts
    Application.Calculation = calculation
    Application.EnableCancelKey = cancelKey
    PmxlStatusBar.Report outcome
    Exit Sub
failed:
    outcome = outcome & "Stopped before the end: " & Err.Description
    Resume restore
End Sub
