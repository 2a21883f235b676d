skill = {"Ada": {"Oven": 1, "Till": 6}, "Ben": {"Till": 8, "Door": 6}, "Cleo": {"Oven": 4, "Door": 1}}
