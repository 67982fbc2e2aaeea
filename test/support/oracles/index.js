/** For each setting: small random inputs, and its mathematics written a second time, by brute force. */

import { combinatorial, multiUnit } from "./auctions.js";
import facilityLine from "./facility-line.js";
import facilityLocation from "./facility-location.js";
import houseAllocation from "./house-allocation.js";
import scheduling from "./scheduling.js";
import singleItem from "./single-item.js";

export const ORACLES = {
  "facility-location": facilityLocation,
  scheduling,
  "house-allocation": houseAllocation,
  "multi-unit": multiUnit,
  combinatorial,
  "facility-line": facilityLine,
  "single-item": singleItem,
};
