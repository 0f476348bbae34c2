# A storm sewer, and the ditch that takes its flow:
#
#   calcsheet build examples/office-job.yaml
#
# In the workbook, retype the paved area as 12 acres: the ditch runs deeper, and fails its check against scour.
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
    sheet: canal-design
    inputs:
      Q: {from: sewer.Q_s}  # the peak runoff with the pipe adopted
      i: 0.004
      n: 0.030
      m: 3
      c: 300 psf
      gamma_s: 115 lbf/ft^3
      b_step: 1 ft
      v_min: 2 ft/s
      v_max: 3 ft/s
