<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui">
  <ribbon>
    <tabs>
      <tab id="pmxlTab" label="pmxl">
        <group id="pmxlIntervals" label="Intervals">
          <button id="pmxlRecalculate" label="Recalculate intervals" size="large"
                  imageMso="CalculateNow" onAction="PmxlOnRecalculate"
                  screentip="Recalculate intervals"
                  supertip="In a workbook with a maintenance log, it opens a planner. In a planner, it writes a new plan. It also recalculates every PM_ formula, mending broken links and #NAME? first. The status bar says what was done."/>
          <button id="pmxlReport" label="Save the report" size="large"
                  imageMso="FileSaveAs" onAction="PmxlOnReport"
                  screentip="Save the report"
                  supertip="Updates the planner's plan, and saves its report beside the workbook, as a page to read or print in a browser."/>
        </group>
        <group id="pmxlTemplates" label="Templates">
          <button id="pmxlPlanner" label="Planner" tag="planner.xlsx"
                  imageMso="FileNew" onAction="PmxlOnOpen"
                  screentip="Paste a fleet's log and get an interval for each component"/>
          <button id="pmxlCaseStudy" label="Case study" tag="case-study.xlsx"
                  imageMso="FileNew" onAction="PmxlOnOpen"
                  screentip="One component, worked through step by step"/>
          <button id="pmxlNoMacros" label="Without macros" tag="no-macros.xlsx"
                  imageMso="FileNew" onAction="PmxlOnOpen"
                  screentip="A workbook of plain formulas, for colleagues without pmxl"/>
        </group>
        <group id="pmxlHelp" label="Help">
          <button id="pmxlFunctions" label="Function help" tag="functions.xlsx"
                  imageMso="FunctionWizard" onAction="PmxlOnOpen"
                  screentip="Every PM_ function and its arguments"/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
