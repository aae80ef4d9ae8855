VACUUM;
SET user_version = 2;
