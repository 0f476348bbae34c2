# A storm sewer, and the ditch that takes its flow:
#
#   calcsheet build examples/office-job.yaml
#
# In the workbook, retype an area of the sewer: the depth in the ditch and its verdict follow.
format: 1
paper: Letter
units: us
logo: logo.png  # made from logo.svg, since a workbook cannot hold an SVG
project:
  organisation: Example Engineering
  department: Water and drainage
  title: Storm drain and outfall ditch
  name: Maintenance depot
  client: Example County
  job: J-1042
  revision: A
  author:
  checker:
calculations:
  - name: sewer
    title: Storm sewer from the yard
    case: sewer.yaml
  - name: ditch
    title: Outfall ditch
    sheet: normal-depth
    inputs:
      Q: {from: sewer.Q}
      b: 3 ft
      m: 3
      i: 0.004
      n: 0.030
