-- A two-axle lorry at the European limits. All else is as for OSRM's car.
local profile = require("car")
local Measure = require("lib/measure")
local setup_car, process_way_for_car = profile.setup, profile.process_way

function profile.setup()
  local truck = setup_car()
  truck.vehicle_weight = 18000 -- kg
  truck.vehicle_height = 3.8 -- m
  truck.vehicle_width = 2.55
  truck.vehicle_length = 10
  truck.vehicle_max_speed = 80 -- km/h
  -- The first of these tags that a road has decides, so hgv=no closes it.
  table.insert(truck.access_tags_hierarchy, 1, "hgv")
  table.insert(truck.restrictions, 1, "hgv")
  return truck
end

-- Limits that are signed for lorries alone, which the car's profile does not read.
function profile.process_way(truck, way, ...)
  for _, key in ipairs({ "maxweight:hgv", "maxweightrating:hgv" }) do
    local kg = Measure.get_max_weight(way:get_value_by_key(key))
    if kg and kg < truck.vehicle_weight then
      return
    end
  end
  return process_way_for_car(truck, way, ...)
end

return profile
