-- A room database of version 1, with its last vote open. The room is set to expire in the year 3000.
BEGIN TRANSACTION;
CREATE TABLE answers (
            room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
            vote INTEGER NOT NULL,
            seat_hash TEXT NOT NULL,
            ballot TEXT NOT NULL,
            mistake TEXT NOT NULL,
            PRIMARY KEY (room, vote, seat_hash)
        );
INSERT INTO "answers" VALUES('BCD234',1,'55c54ec4fcaf672500650372bab1958a2cdcfc95dc8e057f39b0e31d5b78dfb8','{"kind":"lines","rows":[0,1,2,3],"columns":[],"cells":[],"numbers":[],"verdict":""}','');
INSERT INTO "answers" VALUES('BCD234',1,'3e23e8160039594a33894f6564e1b1348bbd7a0088d42c4acb73eeaed59c009d','{"kind":"lines","rows":[0],"columns":[],"cells":[],"numbers":[],"verdict":""}','zero_uncovered');
INSERT INTO "answers" VALUES('BCD234',1,'2e7d2c03a9507ae265ecf5b5356885a53393a2029d241394997265a1a25aefc6','{"kind":"lines","rows":[0],"columns":[],"cells":[],"numbers":[],"verdict":""}','zero_uncovered');
INSERT INTO "answers" VALUES('BCD234',1,'18ac3e7343f016890c510e93f935261169d9e3f565436429830faf0934f4f8e4','{"kind":"lines","rows":[0,1,2,3],"columns":[0],"cells":[],"numbers":[],"verdict":""}','too_many_lines');
INSERT INTO "answers" VALUES('BCD234',2,'55c54ec4fcaf672500650372bab1958a2cdcfc95dc8e057f39b0e31d5b78dfb8','{"kind":"lines","rows":[0,1,2,3],"columns":[],"cells":[],"numbers":[],"verdict":""}','');
INSERT INTO "answers" VALUES('BCD234',2,'3e23e8160039594a33894f6564e1b1348bbd7a0088d42c4acb73eeaed59c009d','{"kind":"lines","rows":[],"columns":[0,1,2,3],"cells":[],"numbers":[],"verdict":""}','');
INSERT INTO "answers" VALUES('BCD234',2,'2e7d2c03a9507ae265ecf5b5356885a53393a2029d241394997265a1a25aefc6','{"kind":"lines","rows":[],"columns":[0,1,2,3],"cells":[],"numbers":[],"verdict":""}','');
INSERT INTO "answers" VALUES('BCD234',2,'18ac3e7343f016890c510e93f935261169d9e3f565436429830faf0934f4f8e4','{"kind":"lines","rows":[0],"columns":[],"cells":[],"numbers":[],"verdict":""}','zero_uncovered');
INSERT INTO "answers" VALUES('BCD234',3,'55c54ec4fcaf672500650372bab1958a2cdcfc95dc8e057f39b0e31d5b78dfb8','{"kind":"total","rows":[],"columns":[],"cells":[],"numbers":[[null,null,"1/2"]],"verdict":""}','wrong_total');
INSERT INTO "answers" VALUES('BCD234',4,'55c54ec4fcaf672500650372bab1958a2cdcfc95dc8e057f39b0e31d5b78dfb8','{"kind":"least","rows":[],"columns":[],"cells":[[0,0],[1,1],[2,2],[3,3]],"numbers":[],"verdict":""}','');
INSERT INTO "answers" VALUES('BCD234',5,'55c54ec4fcaf672500650372bab1958a2cdcfc95dc8e057f39b0e31d5b78dfb8','{"kind":"lines","rows":[1],"columns":[],"cells":[],"numbers":[],"verdict":""}','zero_uncovered');
CREATE TABLE rooms (
            code TEXT PRIMARY KEY,
            key_hash TEXT NOT NULL,
            token TEXT NOT NULL,
            step INTEGER NOT NULL,
            move INTEGER NOT NULL DEFAULT 0,
            view TEXT NOT NULL DEFAULT '',
            screen TEXT NOT NULL DEFAULT 'join',
            spot TEXT NOT NULL DEFAULT '',
            vote INTEGER NOT NULL DEFAULT 0,
            revision INTEGER NOT NULL DEFAULT 1,
            expires BIGINT NOT NULL
        );
INSERT INTO "rooms" VALUES('BCD234','7d8f7ffe192a40a70afface7c42ee0cc7e9b61ee6e875628d8be6db31edee834','1-eJwdzs0OgyAMB_BXIT17cJtzix55A6_LDgybScKHAXQmxHdfy4XS_NL2XyCGX4LhBdMFGpiu_Nz46eDdgA52c766ZJfskl1Wz-pjkblAQp8QBnDGE-_KbgzQilbcRT9yfYjn2FFH_7GnjiqctMVhXsLMsypHc9B4WLMJfLdQBL9jzKRWxS-mTBxx3jQfq-FPyrkEo2sQWoeHcqtlhvMPfLs_9w',1,0,'','vote','',5,10,32503680000);
CREATE TABLE seats (
            room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
            seat_hash TEXT NOT NULL,
            PRIMARY KEY (room, seat_hash)
        );
INSERT INTO "seats" VALUES('BCD234','55c54ec4fcaf672500650372bab1958a2cdcfc95dc8e057f39b0e31d5b78dfb8');
INSERT INTO "seats" VALUES('BCD234','3e23e8160039594a33894f6564e1b1348bbd7a0088d42c4acb73eeaed59c009d');
INSERT INTO "seats" VALUES('BCD234','2e7d2c03a9507ae265ecf5b5356885a53393a2029d241394997265a1a25aefc6');
INSERT INTO "seats" VALUES('BCD234','18ac3e7343f016890c510e93f935261169d9e3f565436429830faf0934f4f8e4');
CREATE TABLE votes (
            room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
            number INTEGER NOT NULL,
            token TEXT NOT NULL,
            step INTEGER NOT NULL,
            kind TEXT NOT NULL,
            attempt INTEGER NOT NULL,
            state TEXT NOT NULL,
            PRIMARY KEY (room, number)
        );
INSERT INTO "votes" VALUES('BCD234',1,'1-eJwdzs0OgyAMB_BXIT17cJtzix55A6_LDgybScKHAXQmxHdfy4XS_NL2XyCGX4LhBdMFGpiu_Nz46eDdgA52c766ZJfskl1Wz-pjkblAQp8QBnDGE-_KbgzQilbcRT9yfYjn2FFH_7GnjiqctMVhXsLMsypHc9B4WLMJfLdQBL9jzKRWxS-mTBxx3jQfq-FPyrkEo2sQWoeHcqtlhvMPfLs_9w',4,'lines',1,'closed');
INSERT INTO "votes" VALUES('BCD234',2,'1-eJwdzs0OgyAMB_BXIT17cJtzix55A6_LDgybScKHAXQmxHdfy4XS_NL2XyCGX4LhBdMFGpiu_Nz46eDdgA52c766ZJfskl1Wz-pjkblAQp8QBnDGE-_KbgzQilbcRT9yfYjn2FFH_7GnjiqctMVhXsLMsypHc9B4WLMJfLdQBL9jzKRWxS-mTBxx3jQfq-FPyrkEo2sQWoeHcqtlhvMPfLs_9w',4,'lines',2,'shown');
INSERT INTO "votes" VALUES('BCD234',3,'1-eJwdzs0OgyAMB_BXIT17cJtzix55A6_LDgybScKHAXQmxHdfy4XS_NL2XyCGX4LhBdMFGpiu_Nz46eDdgA52c766ZJfskl1Wz-pjkblAQp8QBnDGE-_KbgzQilbcRT9yfYjn2FFH_7GnjiqctMVhXsLMsypHc9B4WLMJfLdQBL9jzKRWxS-mTBxx3jQfq-FPyrkEo2sQWoeHcqtlhvMPfLs_9w',9,'total',1,'closed');
INSERT INTO "votes" VALUES('BCD234',4,'1-eJwdzs0OgyAMB_BXIT17cJtzix55A6_LDgybScKHAXQmxHdfy4XS_NL2XyCGX4LhBdMFGpiu_Nz46eDdgA52c766ZJfskl1Wz-pjkblAQp8QBnDGE-_KbgzQilbcRT9yfYjn2FFH_7GnjiqctMVhXsLMsypHc9B4WLMJfLdQBL9jzKRWxS-mTBxx3jQfq-FPyrkEo2sQWoeHcqtlhvMPfLs_9w',2,'least',1,'closed');
INSERT INTO "votes" VALUES('BCD234',5,'1-eJwdzs0OgyAMB_BXIT17cJtzix55A6_LDgybScKHAXQmxHdfy4XS_NL2XyCGX4LhBdMFGpiu_Nz46eDdgA52c766ZJfskl1Wz-pjkblAQp8QBnDGE-_KbgzQilbcRT9yfYjn2FFH_7GnjiqctMVhXsLMsypHc9B4WLMJfLdQBL9jzKRWxS-mTBxx3jQfq-FPyrkEo2sQWoeHcqtlhvMPfLs_9w',4,'lines',1,'open');
CREATE TABLE zeroline_schema (version INTEGER NOT NULL);
INSERT INTO "zeroline_schema" VALUES(1);
COMMIT;
